import { titled } from "@/app/session";

export { Patterns as default } from "@/components/detection/patterns";

export const generateMetadata = titled("detection");
