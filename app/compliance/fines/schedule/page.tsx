import { titled } from "@/app/session";

export { FineSchedule as default } from "@/components/compliance/schedule";

export const generateMetadata = titled("fineSchedule");
