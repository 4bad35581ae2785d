import { titled } from "@/app/session";

export { RiskBoard as default } from "@/components/risk/board";

export const generateMetadata = titled("riskBoard");
