import { titled } from "@/app/session";

export { TransfersPage as default } from "@/components/back-office/money/transfer-list";

export const generateMetadata = titled("transfers");
