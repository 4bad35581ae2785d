import { titled } from "@/app/session";

export { Runs as default } from "@/components/detection/runs";

export const generateMetadata = titled("detection");
