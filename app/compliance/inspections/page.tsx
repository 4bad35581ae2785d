import { titled } from "@/app/session";

export { InspectionList as default } from "@/components/compliance/inspection-list";

export const generateMetadata = titled("inspections");
