import { titled } from "@/app/session";

export { RepresentativeRegister as default } from "@/components/membership/desk";

export const generateMetadata = titled("representatives");
