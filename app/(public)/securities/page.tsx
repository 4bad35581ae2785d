import { titled } from "@/app/session";

export { SecuritiesPrices as default } from "@/components/securities/public/prices-page";

export const generateMetadata = titled("securitiesMarket");
