import { titled } from "@/app/session";

export { TradingCalendar as default } from "@/components/exchange/calendar/calendar";

export const generateMetadata = titled("calendar");
