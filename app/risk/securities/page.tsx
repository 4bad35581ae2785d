import { titled } from "@/app/session";

export { MarginBoard as default } from "@/components/securities/desk/risk/margin-board";

export const generateMetadata = titled("securitiesMarket");
