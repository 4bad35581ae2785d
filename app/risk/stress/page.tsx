import { titled } from "@/app/session";

export { StressTest as default } from "@/components/risk/stress";

export const generateMetadata = titled("stress");
