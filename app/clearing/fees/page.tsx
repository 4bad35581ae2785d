import { titled } from "@/app/session";

export { FeesPage as default } from "@/components/clearing/fees/fees-page";

export const generateMetadata = titled("fees");
