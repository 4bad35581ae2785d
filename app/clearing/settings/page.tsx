import { titled } from "@/app/session";

export { ClearingSettingsPage as default } from "@/components/clearing/settings/settings-page";

export const generateMetadata = titled("settings");
