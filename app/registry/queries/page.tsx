import { titled } from "@/app/session";

export { QueryList as default } from "@/components/cases/queries";

export const generateMetadata = titled("queries");
