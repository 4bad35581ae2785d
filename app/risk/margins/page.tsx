import { titled } from "@/app/session";

export { MarginsPage as default } from "@/components/risk/margins/margins-page";

export const generateMetadata = titled("marginTerms");
