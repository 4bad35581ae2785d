import { titled } from "@/app/session";

export { OwnForms as default } from "@/components/membership/own-membership";

export const generateMetadata = titled("forms");
