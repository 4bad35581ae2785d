import { titled } from "@/app/session";
import { MarginReports } from "@/components/back-office/margins/report-list";

export const generateMetadata = titled("marginReports");

export default function Page() {
  return <MarginReports />;
}
