import { titled } from "@/app/session";

export { PublicMargins as default } from "@/components/public/margins";
export const generateMetadata = titled("lotMargins");
