import { titled } from "@/app/session";

export { CasesPage as default } from "@/components/cases/case-list";

export const generateMetadata = titled("cases");
