import { titled } from "@/app/session";

export { DeliveryCalendar as default } from "@/components/delivery/settlement/calendar";

export const generateMetadata = titled("calendar");
