import { titled } from "@/app/session";

export { ExpiringOptions as default } from "@/components/options/expiring-options";

export const generateMetadata = titled("expiry");
