import { titled } from "@/app/session";

export { LimitsPage as default } from "@/components/risk/limits/limits-page";

export const generateMetadata = titled("positionLimits");
