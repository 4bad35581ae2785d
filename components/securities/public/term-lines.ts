import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import type { SecurityTerms } from "@/server/core/securities/security.schema";
import type { Line } from "../../approvals/lines";
import { formatPrice } from "../../market/prices";
import type { Messages } from "../../messages/catalogue";
import { useDates } from "../../messages/dates";
import { formatNumber } from "../../ui/figures";

/** A security's terms, ready to read. */
export function useTermLines(): (terms: SecurityTerms) => Line[] {
  const t = useTranslations("securityWords");
  const { formatDate } = useDates();
  const ui = useTranslations("ui");
  const line = (term: keyof Messages["securityWords"]["terms"], value: string | boolean | null): Line => ({
    label: t(`terms.${term}`),
    value: typeof value === "boolean" ? ui(value ? "yes" : "no") : value === null || value === "" ? ui("none") : value,
  });
  return ({ debt, spotPeriod, foreignLimitPercent, ...terms }) => [
    line("symbol", terms.symbol),
    line("name", terms.name),
    line("kind", t(`kinds.${terms.kind}`)),
    line("sector", terms.sector),
    line("currency", terms.currency),
    line("issuedLots", formatNumber(terms.issuedLots)),
    line("marketLot", formatNumber(terms.marketLot)),
    line("tick", terms.tick),
    line("basePrice", formatPrice(terms.basePrice, terms.tick)),
    line("newIssue", terms.newIssue),
    line("maxOrderLots", formatNumber(terms.maxOrderLots)),
    line("settlementDays", t("settles", { days: terms.settlementDays })),
    line("foreignLimitPercent", foreignLimitPercent && `${foreignLimitPercent}%`),
    line("shortSaleEligible", terms.shortSaleEligible),
    line("spotPeriod", spotPeriod && t("period", { from: formatDate(spotPeriod.from), to: formatDate(spotPeriod.to) })),
    ...(debt
      ? [
          line("faceValue", formatMoney(debt.faceValue, terms.currency)),
          line(debt.shariah ? "profitPercent" : "couponPercent", `${debt.couponPercent}%`),
          line("couponsAYear", String(debt.couponsAYear)),
          line("issueDate", formatDate(debt.issueDate)),
          line("maturityDate", debt.maturityDate === null ? t("perpetual") : formatDate(debt.maturityDate)),
          line("baselIII", debt.baselIII),
          line("shariah", debt.shariah),
        ]
      : []),
  ];
}
