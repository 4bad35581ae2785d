import { titled } from "@/app/session";

export { MarketFile as default } from "@/components/public/market-file";

export const generateMetadata = titled("marketFile");
