import { titled } from "@/app/session";

export { LimitsPage as default } from "@/components/securities/desk/operations/limits-page";

export const generateMetadata = titled("securitiesMarket");
