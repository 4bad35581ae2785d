// What the live market says of securities, for any screen.
import { useTranslations } from "next-intl";
import type { SecurityFacts } from "@/server/core/securities/views/quotes";
import type { ContractQuote } from "@/server/core/views/market";
import { useMarketState, useMarketStore } from "../market/live-market";
import { quoteFor } from "../market/market-store";

export type SecurityQuote = ContractQuote & { security: SecurityFacts };

export function isSecurity(quote: ContractQuote | undefined): quote is SecurityQuote {
  return quote?.security !== undefined;
}

export function useHasSecurities(): boolean {
  return useMarketState((state) => state.market?.securities !== undefined);
}

export function useSecurities(): SecurityQuote[] {
  return useMarketState((state) => state.market?.securities?.quotes)?.filter(isSecurity) ?? [];
}

/** The main board's quote, by the symbol of any of a security's boards. */
export function useSecurity(symbol: string): SecurityQuote | undefined {
  const quote = useMarketState((state) => quoteFor(state, symbol));
  return isSecurity(quote) ? quote : undefined;
}

/** Of a main board, before the open. */
export function useBookHidden(symbol: string): boolean {
  return useMarketState((state) => {
    const quote = quoteFor(state, symbol);
    return quote?.symbol === symbol && quote.security?.bookHidden === true;
  });
}

/** For the rows of a list, which need a security's terms and not its prices. */
export function useSecurityLookup(): (symbol: string) => SecurityFacts | undefined {
  const [store, open] = [useMarketStore(), useHasSecurities()];
  return (symbol) => (open ? quoteFor(store.state, symbol)?.security : undefined);
}

const UNITS = {
  share: "shares",
  "preference-share": "shares",
  "non-voting-share": "shares",
  warrant: "units",
  fund: "units",
  debt: "bonds",
} as const;

/** What a contract or a security is counted in: as a heading, and with a number. */
export function useUnit(symbol: string) {
  const t = useTranslations("dealingWords");
  const kind = useMarketState((state) => quoteFor(state, symbol)?.security?.kind);
  const unit = kind ? UNITS[kind] : "lots";
  return { name: unit, heading: t(`units.${unit}`), count: (lots: number) => t(`count.${unit}`, { lots }) };
}
