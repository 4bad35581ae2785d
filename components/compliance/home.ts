import type { NoticeContent } from "@/server/office/notices/notice.schema";
import { useCan } from "../shell/session";

export const BROKER_HOME = "/registry/compliance";

/** Where the viewer's fines, inspections and complaints are. */
export function useComplianceHome(): string {
  const [exchange, client, warehouse] = [
    useCan("compliance.oversee"),
    useCan("client.portal"),
    useCan("warehouse.work"),
  ];
  if (exchange) return "/compliance";
  return client ? "/client" : warehouse ? "/warehouse" : BROKER_HOME;
}

export function compliancePageOf(content: NoticeContent, home: string): string | null {
  if ("complaint" in content) return `${home}/complaints/${content.complaint}`;
  if ("fine" in content) return `${home}/fines/${content.fine}`;
  if ("inspection" in content) return `${home}/inspections/${content.inspection}`;
  return content.kind === "filing-due" || content.kind === "filing-overdue" ? `${home}/filings` : null;
}
