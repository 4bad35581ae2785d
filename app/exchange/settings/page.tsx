import { titled } from "@/app/session";

export { MarketSettings as default } from "@/components/exchange/settings/settings";

export const generateMetadata = titled("settings");
