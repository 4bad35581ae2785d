import type { NoticeContent } from "@/server/office/notices/notice.schema";
import { compliancePageOf } from "../compliance/home";

const GOODS = ["/client/goods", "/broker/delivery/goods", "/warehouse", "/delivery"];
const DELIVERIES = ["/client/goods", "/broker/delivery", "/delivery"];
const CLIENT_MONEY = ["/client", "/broker/back-office"];

const BY_KIND: Partial<Record<NoticeContent["kind"], string[]>> = {
  "market-alerts-many": ["/surveillance"],
  "reports-issued": ["/broker/documents"],
  "query-sent": ["/registry/queries"],
  "cash-received": CLIENT_MONEY,
  "cash-paid": CLIENT_MONEY,
  "particulars-changed": ["/client/particulars"],
  "custody-rejected": ["/broker/back-office/custody"],
  "custody-lapsed": ["/broker/back-office/custody"],
  "provider-short": ["/warehouse/cover"],
  "provider-top-up": ["/warehouse/cover"],
  "provider-uninsured": ["/warehouse/cover"],
  "provider-net-worth": ["/warehouse/cover"],
};

/** The pages that show what a notice is about, to its several readers. Each takes the first that they may open. */
export function pagesAbout(content: NoticeContent, formsHome: string, complianceHome: string): string[] {
  const { kind } = content;
  if ("application" in content) return [`${formsHome}/forms/${content.application}`];
  if ("document" in content) return [`/client/documents/${content.document}`];
  if ("delivery" in content) return DELIVERIES.map((home) => `${home}/deliveries/${content.delivery}`);
  if ("caseId" in content) return [`/surveillance/cases/${content.caseId}`];
  if (content.kind === "market-alert") return [`/surveillance/alerts/${content.alertId}`];
  if (content.kind === "margin-report-due") return [`/broker/back-office/margin-reports/${content.date}`];
  if (content.kind === "risk-alert" && content.alert.kind === "demand") return ["/broker/obligations"];
  if (kind.startsWith("goods-") || kind.startsWith("deposit-")) return GOODS;
  const page = compliancePageOf(content, complianceHome);
  return page ? [page] : (BY_KIND[kind] ?? []);
}
