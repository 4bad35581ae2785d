import { titled } from "@/app/session";

export { Registers as default } from "@/components/compliance/registers";

export const generateMetadata = titled("registers");
