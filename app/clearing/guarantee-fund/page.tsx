import { titled } from "@/app/session";

export { GuaranteeFund as default } from "@/components/clearing/funds/fund-page";

export const generateMetadata = titled("guaranteeFund");
