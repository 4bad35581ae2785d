import { titled } from "@/app/session";

export { SettlementDay as default } from "@/components/clearing/settlement/settlement-day";

export const generateMetadata = titled("settlement");
