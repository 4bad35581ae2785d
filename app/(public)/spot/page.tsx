import { titled } from "@/app/session";

export { PublishedPrices as default } from "@/components/pricing/published-prices";

export const generateMetadata = titled("spot");
