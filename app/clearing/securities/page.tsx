import { titled } from "@/app/session";

export { SettlementPage as default } from "@/components/securities/desk/clearing/settlement-page";

export const generateMetadata = titled("securitiesMarket");
