import { titled } from "@/app/session";

export { MarketPage as default } from "@/components/surveillance/market-page";

export const generateMetadata = titled("market");
