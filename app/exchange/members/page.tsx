import { titled } from "@/app/session";

export { Members as default } from "@/components/exchange/members";

export const generateMetadata = titled("members");
