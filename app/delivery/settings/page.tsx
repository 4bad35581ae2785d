import { titled } from "@/app/session";

export { DeliverySettingsPage as default } from "@/components/warehousing/desk/settings-page";

export const generateMetadata = titled("settings");
