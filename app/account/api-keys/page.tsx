import { titled } from "@/app/session";

export { ApiKeysPage as default } from "@/components/connections/api-keys-page";

export const generateMetadata = titled("apiKeys");
