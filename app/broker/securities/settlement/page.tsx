import { titled } from "@/app/session";

export { SettlementPage as default } from "@/components/securities/broker/settlement-page";

export const generateMetadata = titled("settlement");
