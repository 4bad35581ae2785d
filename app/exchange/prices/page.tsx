import { titled } from "@/app/session";

export { PricesDesk as default } from "@/components/pricing/prices-desk";

export const generateMetadata = titled("pricesDesk");
