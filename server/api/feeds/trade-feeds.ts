// The tape and the chart: the tables first, then each new trade once.
import type { ExchangeEvent } from "@/server/core/events";
import type { Candle, Interval } from "@/server/office/market/candle.schema";
import { candlesOf, printOf, recentPrints, TAPE_LENGTH, withPrint, type Print } from "@/server/office/market/prices";
import type { Reads } from "@/server/platform/database";
import type { Delivery } from "./mailbox";

type Deliveries = AsyncIterable<Delivery<ExchangeEvent>>;

function printsAfter(events: ExchangeEvent[], tradeId: number): Print[] {
  return events.flatMap((event) => (event.type === "trade" && event.tradeId > tradeId ? [printOf(event)] : []));
}

/** Prints come newest first. With `replace`, they are the whole tape. */
export async function* tapeOf(database: Reads, symbol: string, deliveries: Deliveries) {
  let lastTradeId = 0;
  for await (const { items, gap } of deliveries) {
    const prints = gap ? await recentPrints(database, symbol) : printsAfter(items, lastTradeId).reverse();
    lastTradeId = prints[0]?.tradeId ?? lastTradeId;
    if (gap || prints.length > 0) yield { replace: gap, prints: prints.slice(0, TAPE_LENGTH) };
  }
}

/** With `replace`, the candles are the whole chart. Otherwise each is new, or stands for the latest. */
export async function* chartOf(database: Reads, symbol: string, interval: Interval, deliveries: Deliveries) {
  let lastTradeId = 0;
  let latest: Candle | undefined;
  for await (const { items, gap } of deliveries) {
    if (gap) {
      const chart = await candlesOf(database, symbol, interval);
      lastTradeId = chart.lastTradeId;
      latest = chart.candles.at(-1);
      yield { replace: true, candles: chart.candles };
      continue;
    }
    const changed = new Map<number, Candle>();
    for (const print of printsAfter(items, lastTradeId)) {
      latest = withPrint(latest, print, interval);
      changed.set(latest.at, latest);
    }
    if (changed.size > 0) yield { replace: false, candles: [...changed.values()] };
  }
}
