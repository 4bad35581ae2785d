import { titled } from "@/app/session";

export { DeskForms as default } from "@/components/membership/desk";

export const generateMetadata = titled("forms");
