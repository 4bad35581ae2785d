import { titled } from "@/app/session";

export { SettlementCalendar as default } from "@/components/public/settlement-calendar";

export const generateMetadata = titled("settlement");
