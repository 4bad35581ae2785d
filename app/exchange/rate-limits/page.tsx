import { titled } from "@/app/session";

export { RateLimitsPage as default } from "@/components/connections/rate-limits-page";

export const generateMetadata = titled("rateLimits");
