import { titled } from "@/app/session";

export { MembershipSettingsPage as default } from "@/components/membership/settings-page";

export const generateMetadata = titled("settings");
