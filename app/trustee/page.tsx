import { titled } from "@/app/session";

export { TrusteeHome as default } from "@/components/clearing/claims/claim-list";

export const generateMetadata = titled("claims");
