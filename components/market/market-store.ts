import type { MarketUpdate } from "@/server/api/feeds/market-feed";
import type { ContractQuote, Market } from "@/server/core/views/market";

export type Connection = "connecting" | "live" | "lost";

export interface MarketState {
  connection: Connection;
  /** Null until the first update. */
  market: Market | null;
  quotes: ReadonlyMap<string, ContractQuote>;
  /** By this browser's own steady clock. */
  receivedAt: number;
}

export const NO_MARKET: MarketState = { connection: "connecting", market: null, quotes: new Map(), receivedAt: 0 };

/** The market as the feed last told it. A quote keeps its identity until it changes, so only its readers redraw. */
export class MarketStore {
  state = NO_MARKET;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  apply({ symbols, contracts: changed, ...market }: MarketUpdate): void {
    const known = new Map([...this.state.quotes, ...changed.map((quote) => [quote.symbol, quote] as const)]);
    const contracts = symbols.flatMap((symbol) => known.get(symbol) ?? []);
    const quotes = new Map(contracts.map((quote) => [quote.symbol, quote]));
    this.set({ connection: "live", market: { ...market, contracts }, quotes, receivedAt: performance.now() });
  }

  noteLost(): void {
    this.set({ ...this.state, connection: "lost" });
  }

  private set(state: MarketState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
