import { titled } from "@/app/session";
import { DayReport } from "@/components/exchange/end-of-day/day-report";

export const generateMetadata = titled("endOfDay");

export default async function DayReportPage({ params }: { params: Promise<{ date: string }> }) {
  const { date } = await params;
  return <DayReport date={date} />;
}
