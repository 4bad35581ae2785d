import { titled } from "@/app/session";

export { StandardsPage as default } from "@/components/warehousing/desk/standards-page";

export const generateMetadata = titled("standards");
