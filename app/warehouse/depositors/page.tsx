import { titled } from "@/app/session";

export { DepositorsPage as default } from "@/components/warehousing/own/depositors-page";

export const generateMetadata = titled("depositors");
