import { titled } from "@/app/session";

export { MarketSettingsPage as default } from "@/components/exchange/settings/settings";

export const generateMetadata = titled("settings");
