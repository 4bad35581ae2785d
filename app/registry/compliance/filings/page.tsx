import { titled } from "@/app/session";

export { Filings as default } from "@/components/compliance/filings";

export const generateMetadata = titled("filings");
