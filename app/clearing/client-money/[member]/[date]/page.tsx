import { titled } from "@/app/session";
import { MarginReportPage } from "@/components/back-office/margins/report-page";

export const generateMetadata = titled("marginReports");

export default async function Page({ params }: { params: Promise<{ member: string; date: string }> }) {
  return <MarginReportPage {...await params} />;
}
