import { titled } from "@/app/session";

export { SecuritiesNotices as default } from "@/components/securities/public/notices-page";

export const generateMetadata = titled("securitiesMarket");
