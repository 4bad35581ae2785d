import { titled } from "@/app/session";

export { Organisations as default } from "@/components/membership/organisations";

export const generateMetadata = titled("organisations");
