import { titled } from "@/app/session";

export { OwnParticulars as default } from "@/components/clients/particulars";

export const generateMetadata = titled("particulars");
