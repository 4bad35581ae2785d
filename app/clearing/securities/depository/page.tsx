import { titled } from "@/app/session";

export { DepositoryPage as default } from "@/components/securities/desk/clearing/depository-page";

export const generateMetadata = titled("securitiesMarket");
