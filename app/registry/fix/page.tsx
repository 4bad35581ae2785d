import { titled } from "@/app/session";

export { OwnConnections as default } from "@/components/fix/connection-pages";

export const generateMetadata = titled("fix");
