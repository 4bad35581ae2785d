// Prices and depth for every screen. However fast orders come, the engine is asked ten times a second at most.
import { isDeepStrictEqual } from "node:util";
import type { ContractQuote, Depth, Market } from "@/server/core/views/market";
import { EngineUnavailable, type EngineClient } from "@/server/engine/client";
import { log } from "@/server/platform/log";
import { Mailbox, PUSH_EVERY_MS } from "./mailbox";

/** A quiet market is still read this often, which keeps screens' clocks true. */
const HEARTBEAT_MS = 5000;

/** The first update has every contract; later ones only those that changed. */
export interface MarketUpdate extends Market {
  /** Every live contract, in listing order. */
  symbols: string[];
  /** The same for securities, where there is such a market. */
  securitySymbols?: string[];
}

/** One answer from the engine, shared by all who want it. */
class Watch<Value> {
  readonly mailboxes = new Set<Mailbox<Value>>();
  latest: { value: Value } | null = null;

  constructor(private readonly read: (previous: Value | undefined) => Promise<Value>) {}

  async refresh(): Promise<void> {
    const value = await this.read(this.latest?.value);
    if (this.latest && value === this.latest.value) return;
    this.latest = { value };
    for (const mailbox of this.mailboxes) mailbox.put(value);
  }
}

/** Keeps the old object if nothing in it differs, so that a change shows by identity. */
function kept<Value>(previous: Value | undefined, fresh: Value): Value {
  return previous !== undefined && isDeepStrictEqual(previous, fresh) ? previous : fresh;
}

export class MarketFeed {
  private readonly markets = new Map<string, Watch<Market>>();
  private readonly depths = new Map<string, Watch<Depth | null>>();
  private stale = false;
  private refreshing = false;
  private refreshedAt = 0;
  readonly stop: () => void;

  constructor(private readonly engine: EngineClient) {
    const noteStale = () => void (this.stale = true);
    const stopListening = engine.listen({ committed: noteStale, reloaded: noteStale });
    const timer = setInterval(() => void this.refresh(), PUSH_EVERY_MS);
    this.stop = () => {
      stopListening();
      clearInterval(timer);
    };
  }

  async *updates(signal: AbortSignal | undefined): AsyncGenerator<MarketUpdate> {
    let sent = new Set<ContractQuote>();
    for await (const market of this.follow(this.markets, "", (previous) => this.readMarket(previous), signal)) {
      const contracts = market.contracts.filter((quote) => !sent.has(quote));
      const all = market.securities?.quotes ?? [];
      const securities = market.securities && { ...market.securities, quotes: all.filter((quote) => !sent.has(quote)) };
      sent = new Set([...market.contracts, ...all]);
      const symbols = market.contracts.map((quote) => quote.symbol);
      const securitySymbols = securities && all.map((quote) => quote.symbol);
      yield { symbols, securitySymbols, ...market, contracts, securities };
    }
  }

  depth(symbol: string, levels: number | null, signal: AbortSignal | undefined): AsyncGenerator<Depth | null> {
    const read = async (previous: Depth | null | undefined) =>
      kept(previous, await this.engine.read("depth", { symbol, levels }));
    return this.follow(this.depths, `${symbol} ${levels}`, read, signal);
  }

  private async readMarket(previous: Market | undefined): Promise<Market> {
    const market = await this.engine.read("market", undefined);
    const earlier = [...(previous?.contracts ?? []), ...(previous?.securities?.quotes ?? [])];
    const before = new Map(earlier.map((quote) => [quote.symbol, quote]));
    const keptAll = (quotes: ContractQuote[]) => quotes.map((quote) => kept(before.get(quote.symbol), quote));
    const securities = market.securities && { ...market.securities, quotes: keptAll(market.securities.quotes) };
    return { ...market, contracts: keptAll(market.contracts), securities };
  }

  private async *follow<Value>(
    watches: Map<string, Watch<Value>>,
    key: string,
    read: (previous: Value | undefined) => Promise<Value>,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Value> {
    const watch = watches.get(key) ?? new Watch(read);
    const mailbox = new Mailbox<Value>();
    watches.set(key, watch);
    watch.mailboxes.add(mailbox);
    if (watch.latest) mailbox.put(watch.latest.value);
    this.stale = true;
    try {
      for await (const { items } of mailbox.deliveries(signal)) yield* items.slice(-1);
    } finally {
      watch.mailboxes.delete(mailbox);
      if (watch.mailboxes.size === 0) watches.delete(key);
    }
  }

  private async refresh(): Promise<void> {
    if (this.refreshing || (!this.stale && performance.now() - this.refreshedAt < HEARTBEAT_MS)) return;
    this.refreshing = true;
    this.stale = false;
    this.refreshedAt = performance.now();
    try {
      await Promise.all([...this.markets.values(), ...this.depths.values()].map((watch) => watch.refresh()));
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) log.error({ err: error }, "The market could not be read");
    } finally {
      this.refreshing = false;
    }
  }
}
