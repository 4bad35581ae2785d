import { titled } from "@/app/session";

export { EndOfDay as default } from "@/components/exchange/end-of-day/end-of-day";

export const generateMetadata = titled("endOfDay");
