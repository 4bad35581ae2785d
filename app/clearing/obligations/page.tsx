import { titled } from "@/app/session";

export { ObligationsPage as default } from "@/components/clearing/obligations";

export const generateMetadata = titled("obligations");
