import { useTranslations } from "next-intl";
import type { DepositorySummary } from "@/server/office/securities/desk/request.schema";
import type { ChangedLine, Line } from "../../approvals/lines";
import { formatNumber } from "../../ui/figures";

/** What a statement would change, for whoever imports it and for the second person. */
export function useDepositoryText() {
  const t = useTranslations("depository");
  function linesOf({ complete, agreeing, differing, leftOut, unlisted, totals, shown }: DepositorySummary): Line[] {
    const cut = differing > shown.length;
    return [
      { label: t("scope"), value: t(complete ? "everyBalance" : "someBalances") },
      { label: t("agreeing"), value: formatNumber(agreeing) },
      { label: t("differing"), value: cut ? t("cut", { differing, shown: shown.length }) : formatNumber(differing) },
      ...(complete ? [{ label: t("leftOut"), value: formatNumber(leftOut) }] : []),
      ...(unlisted.length > 0 ? [{ label: t("unlisted"), value: unlisted.join(", ") }] : []),
      ...(totals.length > 0
        ? [{ label: t("totals"), value: totals.map((total) => t("total", total)).join("\n") }]
        : []),
    ];
  }
  const changesOf = ({ shown }: DepositorySummary): ChangedLine[] =>
    shown.map(({ account, name, symbol, from, to }) => ({
      label: t("holding", { symbol, name, account }),
      before: formatNumber(from),
      after: formatNumber(to),
    }));
  return { linesOf, changesOf };
}
