import { titled } from "@/app/session";

export { ClearingMembers as default } from "@/components/clearing/members/members-page";

export const generateMetadata = titled("members");
