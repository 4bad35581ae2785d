import { titled } from "@/app/session";

export { StandingPage as default } from "@/components/warehousing/own/standing-page";

export const generateMetadata = titled("accreditation");
