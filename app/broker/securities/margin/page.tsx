import { titled } from "@/app/session";

export { TrecMarginPage as default } from "@/components/securities/broker/margin-page";

export const generateMetadata = titled("ownTrecMargin");
