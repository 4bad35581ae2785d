import { titled } from "@/app/session";

export { RulesPage as default } from "@/components/securities/desk/rules/rules-page";

export const generateMetadata = titled("securitiesMarket");
