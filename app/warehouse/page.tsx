import { titled } from "@/app/session";

export { Gate as default } from "@/components/delivery/floor/gate";

export const generateMetadata = titled("gate");
