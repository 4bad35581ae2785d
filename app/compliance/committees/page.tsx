import { titled } from "@/app/session";

export { CommitteeList as default } from "@/components/committees/committee-list";

export const generateMetadata = titled("committees");
