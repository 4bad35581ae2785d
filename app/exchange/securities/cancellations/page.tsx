import { titled } from "@/app/session";

export { CancellationsPage as default } from "@/components/securities/desk/operations/cancellations-page";

export const generateMetadata = titled("securitiesMarket");
