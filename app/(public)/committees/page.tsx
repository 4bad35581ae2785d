import { titled } from "@/app/session";

export { PublicCommittees as default } from "@/components/public/committees";

export const generateMetadata = titled("committees");
