import { titled } from "@/app/session";

export { MemberDirectory as default } from "@/components/public/members";

export const generateMetadata = titled("members");
