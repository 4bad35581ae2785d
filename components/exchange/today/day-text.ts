import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { ContractQuote } from "@/server/core/views/market";
import { formatNumber } from "../../ui/figures";

const CRORE = 10_000_000;

export function useDayText() {
  const t = useTranslations("exchangeToday");
  function inBrief(taka: string): string {
    const crores = new Exact(taka).dividedBy(CRORE);
    return crores.lt(1) ? formatTaka(taka) : t("crore", { amount: formatNumber(crores.toFixed(2)) });
  }
  /** Such as "39 contracts and 9 securities". */
  function countOf(quotes: ContractQuote[]): string {
    const securities = quotes.filter((quote) => quote.security).length;
    const contracts = quotes.length - securities;
    if (securities === 0) return t("inSession", { count: contracts });
    return contracts === 0 ? t("securities", { securities }) : t("both", { contracts, securities });
  }
  return { inBrief, countOf };
}
