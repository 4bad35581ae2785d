import { titled } from "@/app/session";

export { ConnectionRegister as default } from "@/components/fix/connection-pages";

export const generateMetadata = titled("fix");
