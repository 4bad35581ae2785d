import { titled } from "@/app/session";

export { HoldingsPage as default } from "@/components/securities/broker/holdings-page";

export const generateMetadata = titled("clientHoldings");
