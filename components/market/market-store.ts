import type { MarketUpdate } from "@/server/api/feeds/market-feed";
import type { ContractQuote, Market } from "@/server/core/views/market";

export type Connection = "connecting" | "live" | "lost";

export interface MarketState {
  connection: Connection;
  /** Null until the first update. */
  market: Market | null;
  /** Of contracts, and of securities' main boards. */
  quotes: ReadonlyMap<string, ContractQuote>;
  /** By this browser's own steady clock. */
  receivedAt: number;
}

export const NO_MARKET: MarketState = { connection: "connecting", market: null, quotes: new Map(), receivedAt: 0 };

/** A security's other boards have its symbol with a suffix, and share its main board's quote. */
export function quoteFor({ quotes }: MarketState, symbol: string): ContractQuote | undefined {
  const main = quotes.get(symbol.replace(/\.[A-Z]+$/, ""));
  return quotes.get(symbol) ?? (main?.security && main);
}

/** The market as the feed last told it. A quote keeps its identity until it changes, so only its readers redraw. */
export class MarketStore {
  state = NO_MARKET;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  apply({ symbols, securitySymbols = [], contracts: changed, securities: news, ...market }: MarketUpdate): void {
    const fresh = [...changed, ...(news?.quotes ?? [])];
    const known = new Map([...this.state.quotes, ...fresh.map((quote) => [quote.symbol, quote] as const)]);
    const quotesOf = (listed: string[]) => listed.flatMap((symbol) => known.get(symbol) ?? []);
    const [contracts, securities] = [quotesOf(symbols), news && { ...news, quotes: quotesOf(securitySymbols) }];
    const quotes = new Map([...contracts, ...(securities?.quotes ?? [])].map((quote) => [quote.symbol, quote]));
    this.set({
      connection: "live",
      market: { ...market, contracts, securities },
      quotes,
      receivedAt: performance.now(),
    });
  }

  noteLost(): void {
    this.set({ ...this.state, connection: "lost" });
  }

  private set(state: MarketState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
