import { titled } from "@/app/session";

export { BrokerCollateral as default } from "@/components/risk/broker/collateral-page";

export const generateMetadata = titled("collateral");
