import { titled } from "@/app/session";

export { DeskDefaults as default } from "@/components/delivery/exchange-desk";

export const generateMetadata = titled("defaults");
