import { titled } from "@/app/session";

export { OwnPolls as default } from "@/components/pricing/own-polls";

export const generateMetadata = titled("polls");
