import { titled } from "@/app/session";

export { OtcOversight as default } from "@/components/securities/desk/otc-page";

export const generateMetadata = titled("securitiesMarket");
