import { useTranslations } from "next-intl";
import type { Close } from "@/server/core/risk/risk.schema";
import type { HistorySummary } from "@/server/office/imports/import.schema";
import type { Line } from "../approvals/lines";
import { useDates } from "../messages/dates";
import { formatNumber } from "../ui/figures";

/** What a price file holds and would change: for its preview, and for the second person. */
export function useSummaryLines(): (summary: HistorySummary) => Line[] {
  const t = useTranslations("priceHistory");
  const { formatDate } = useDates();
  const close = ({ date, price }: Close) => t("closeOn", { date: formatDate(date), price: formatNumber(price) });
  const rate = (percent: string | null) => (percent === null ? t("noRate") : `${percent}%`);
  return ({ first, last, added, changed, unchanged, rateBefore, rateAfter }) => [
    { label: t("rows"), value: t("rowCounts", { added, changed, unchanged }) },
    { label: t("first"), value: close(first) },
    { label: t("last"), value: close(last) },
    { label: t("rateNow"), value: t("rateChange", { before: rate(rateBefore), after: rate(rateAfter) }) },
  ];
}
