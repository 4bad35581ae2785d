import { titled } from "@/app/session";

export { ProtectionFund as default } from "@/components/clearing/funds/fund-page";

export const generateMetadata = titled("protectionFund");
