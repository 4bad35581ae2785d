import { titled } from "@/app/session";

export { ProviderRegister as default } from "@/components/warehousing/desk/register";

export const generateMetadata = titled("providers");
