import { titled } from "@/app/session";

export { Curves as default } from "@/components/public/curves";

export const generateMetadata = titled("curves");
