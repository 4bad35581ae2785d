import { titled } from "@/app/session";

export { Journal as default } from "@/components/exchange/end-of-day/closed-days";

export const generateMetadata = titled("journal");
