import { titled } from "@/app/session";

export { ClientMoneyPage as default } from "@/components/back-office/money/client-money";

export const generateMetadata = titled("clientMoney");
