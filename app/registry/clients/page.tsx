import { titled } from "@/app/session";

export { ClientList as default } from "@/components/clients/client-list";

export const generateMetadata = titled("clients");
