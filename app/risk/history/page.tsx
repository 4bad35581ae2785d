import { titled } from "@/app/session";

export { PriceHistory as default } from "@/components/history/price-history";
export const generateMetadata = titled("history");
