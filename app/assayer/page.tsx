import { titled } from "@/app/session";

export { AssaysPage as default } from "@/components/delivery/floor/assays";

export const generateMetadata = titled("assays");
