import { titled } from "@/app/session";

export { ListingsPage as default } from "@/components/securities/desk/operations/listings-page";

export const generateMetadata = titled("securitiesMarket");
