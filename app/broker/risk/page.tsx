import { titled } from "@/app/session";

export { BrokerRisk as default } from "@/components/risk/broker/risk-page";

export const generateMetadata = titled("risk");
