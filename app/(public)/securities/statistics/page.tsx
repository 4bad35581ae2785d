import { titled } from "@/app/session";

export { SecuritiesStatistics as default } from "@/components/securities/public/statistics-page";

export const generateMetadata = titled("securitiesMarket");
