import { titled } from "@/app/session";

export { ExchangeToday as default } from "@/components/exchange/today/today";

export const generateMetadata = titled("today");
