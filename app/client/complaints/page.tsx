import { titled } from "@/app/session";

export { ComplaintList as default } from "@/components/complaints/complaint-list";

export const generateMetadata = titled("complaints");
