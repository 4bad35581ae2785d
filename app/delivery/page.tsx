import { titled } from "@/app/session";

export { DeliveryToday as default } from "@/components/delivery/exchange-desk";

export const generateMetadata = titled("today");
