import { titled } from "@/app/session";

export { BrokeragePage as default } from "@/components/back-office/brokerage/plans-page";

export const generateMetadata = titled("brokerage");
