import { titled } from "@/app/session";

export { PublicCalendar as default } from "@/components/exchange/calendar/calendar";

export const generateMetadata = titled("calendar");
