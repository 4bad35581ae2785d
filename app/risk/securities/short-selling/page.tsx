import { titled } from "@/app/session";

export { ShortSellingPage as default } from "@/components/securities/desk/risk/short-selling-page";

export const generateMetadata = titled("securitiesMarket");
