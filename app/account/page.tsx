import { titled } from "@/app/session";

export { SecurityPage as default } from "@/components/access/security-page";

export const generateMetadata = titled("security");
