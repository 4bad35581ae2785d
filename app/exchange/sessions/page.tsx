import { titled } from "@/app/session";

export { Sessions as default } from "@/components/exchange/sessions/sessions";

export const generateMetadata = titled("sessions");
