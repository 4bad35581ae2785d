import { titled } from "@/app/session";

export { ClientMargin as default } from "@/components/client/client-pages";

export const generateMetadata = titled("margin");
