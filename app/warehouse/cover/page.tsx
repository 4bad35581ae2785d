import { titled } from "@/app/session";

export { CoverPage as default } from "@/components/warehousing/own/cover-page";

export const generateMetadata = titled("cover");
