import { titled } from "@/app/session";

export { InvestorsPage as default } from "@/components/securities/broker/investors-page";

export const generateMetadata = titled("investors");
