// The market for all of a gateway's subscriptions. However fast orders come, the engine is asked ten times a second at most.
import type { TradeEvent } from "@/server/core/events";
import type { ContractQuote, Depth } from "@/server/core/views/market";
import { EngineUnavailable, type EngineClient } from "@/server/engine/client";
import { repeat } from "@/server/platform/repeat";

const LOOK_EVERY_MS = 100;

/** Both are null once the contract has ended. */
export interface Picture {
  quote: ContractQuote | null;
  depth: Depth | null;
}

export interface Follower {
  symbol: string;
  /** Null for the whole book. */
  levels: number | null;
  see(picture: Picture): void;
  trade(trade: TradeEvent): void;
}

export async function picturesOf(engine: EngineClient, levelsBySymbol: Map<string, number | null>) {
  const [{ contracts, securities }, depths] = await Promise.all([
    engine.read("market", undefined),
    Promise.all([...levelsBySymbol].map(([symbol, levels]) => engine.read("depth", { symbol, levels }))),
  ]);
  const quotes = new Map([...contracts, ...(securities?.quotes ?? [])].map((quote) => [quote.symbol, quote]));
  return new Map(
    [...levelsBySymbol.keys()].map((symbol, place): [string, Picture] => [
      symbol,
      { quote: quotes.get(symbol) ?? null, depth: depths[place] ?? null },
    ]),
  );
}

export class MarketWatcher {
  private readonly followers = new Map<string, Set<Follower>>();
  private stale = false;
  readonly stop: () => Promise<void>;

  constructor(private readonly engine: EngineClient) {
    const stopListening = engine.listen({
      committed: (entries) => {
        this.stale = true;
        if (this.followers.size === 0) return;
        for (const event of entries.flatMap(({ events }) => events)) {
          if (event.type !== "trade" || event.board !== "book") continue;
          this.followers.get(event.symbol)?.forEach((follower) => follower.trade(event));
        }
      },
      reloaded: () => void (this.stale = true),
    });
    const stopLooking = repeat("Reading the market for FIX", LOOK_EVERY_MS, () => this.look().then(() => false));
    this.stop = () => {
      stopListening();
      return stopLooking();
    };
  }

  add(follower: Follower): void {
    this.followers.set(follower.symbol, (this.followers.get(follower.symbol) ?? new Set<Follower>()).add(follower));
    this.stale = true;
  }

  remove(follower: Follower): void {
    const followers = this.followers.get(follower.symbol);
    followers?.delete(follower);
    if (followers?.size === 0) this.followers.delete(follower.symbol);
  }

  private async look(): Promise<void> {
    if (!this.stale || this.followers.size === 0) return;
    this.stale = false;
    // One that joins meanwhile has a snapshot that may be newer than this.
    const followers = [...this.followers.values()].flatMap((set) => [...set]);
    const wanted = new Map<string, number | null>();
    for (const { symbol, levels } of followers) {
      const most = wanted.get(symbol);
      wanted.set(symbol, most === null || levels === null ? null : Math.max(most ?? 0, levels));
    }
    try {
      const pictures = await picturesOf(this.engine, wanted);
      for (const follower of followers) follower.see(pictures.get(follower.symbol) ?? { quote: null, depth: null });
    } catch (error) {
      this.stale = true;
      if (!(error instanceof EngineUnavailable)) throw error;
    }
  }
}
