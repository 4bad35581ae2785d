import { titled } from "@/app/session";

export { MemberRegister as default } from "@/components/membership/desk";

export const generateMetadata = titled("members");
