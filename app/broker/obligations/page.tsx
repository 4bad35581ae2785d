import { titled } from "@/app/session";

export { OwnSettlement as default } from "@/components/clearing/own-settlement";

export const generateMetadata = titled("obligations");
