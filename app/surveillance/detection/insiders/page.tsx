import { titled } from "@/app/session";

export { Insiders as default } from "@/components/detection/insiders";

export const generateMetadata = titled("detection");
