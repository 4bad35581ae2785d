import { titled } from "@/app/session";

export { CustodyPage as default } from "@/components/back-office/custody/custody-page";

export const generateMetadata = titled("custody");
