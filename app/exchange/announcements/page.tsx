import { titled } from "@/app/session";

export { Announcements as default } from "@/components/exchange/announcements";

export const generateMetadata = titled("announcements");
