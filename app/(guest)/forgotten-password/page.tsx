import { titled } from "@/app/session";

export { ForgottenPassword as default } from "@/components/access/doorway";

export const generateMetadata = titled("forgot");
