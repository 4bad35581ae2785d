import { titled } from "@/app/session";

export { FineList as default } from "@/components/compliance/fine-list";

export const generateMetadata = titled("fines");
