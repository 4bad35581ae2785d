import { titled } from "@/app/session";

export { DeskReceipts as default } from "@/components/delivery/exchange-desk";

export const generateMetadata = titled("receipts");
