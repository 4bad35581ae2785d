import { titled } from "@/app/session";

export { OwnMembership as default } from "@/components/membership/own-membership";

export const generateMetadata = titled("membership");
