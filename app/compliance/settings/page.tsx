import { titled } from "@/app/session";

export { ComplianceSettingsPage as default } from "@/components/compliance/settings-page";

export const generateMetadata = titled("settings");
