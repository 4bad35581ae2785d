import { titled } from "@/app/session";

export { Circulars as default } from "@/components/public/circulars";

export const generateMetadata = titled("circulars");
