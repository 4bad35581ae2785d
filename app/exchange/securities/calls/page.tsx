import { titled } from "@/app/session";

export { CallsPage as default } from "@/components/securities/desk/operations/calls-page";

export const generateMetadata = titled("securitiesMarket");
