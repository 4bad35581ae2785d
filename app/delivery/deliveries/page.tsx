import { titled } from "@/app/session";

export { DeskDeliveries as default } from "@/components/delivery/exchange-desk";

export const generateMetadata = titled("deliveries");
