import { titled } from "@/app/session";

export { RiskSettingsPage as default } from "@/components/risk/settings/settings-page";

export const generateMetadata = titled("settings");
