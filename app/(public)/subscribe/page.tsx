import { titled } from "@/app/session";

export { Subscribe as default } from "@/components/public/subscription";

export const generateMetadata = titled("subscribe");
