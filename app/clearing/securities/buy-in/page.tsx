import { titled } from "@/app/session";

export { BuyInPage as default } from "@/components/securities/desk/clearing/buy-in-page";

export const generateMetadata = titled("securitiesMarket");
