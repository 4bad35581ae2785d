// The tape and the chart: the tables first, then each new trade once.
import type { ExchangeEvent, TradeEvent } from "@/server/core/events";
import type { Candle, Interval } from "@/server/office/market/candle.schema";
import { candlesOf, printOf, recentPrints, TAPE_LENGTH, withPrint } from "@/server/office/market/prices";
import type { Reads } from "@/server/platform/database";
import type { Delivery } from "./mailbox";

type Deliveries = AsyncIterable<Delivery<ExchangeEvent>>;

function tradesAfter(events: ExchangeEvent[], tradeId: number): TradeEvent[] {
  return events.filter((event): event is TradeEvent => event.type === "trade" && event.tradeId > tradeId);
}

/** Prints come newest first. With `replace`, they are the whole tape. */
export async function* tapeOf(database: Reads, symbol: string, deliveries: Deliveries) {
  let lastTradeId = 0;
  for await (const { items, gap } of deliveries) {
    const latest = tradesAfter(items, lastTradeId).slice(-TAPE_LENGTH);
    const prints = gap ? await recentPrints(database, symbol) : latest.map(printOf).reverse();
    lastTradeId = prints[0]?.tradeId ?? lastTradeId;
    if (gap || prints.length > 0) yield { replace: gap, prints };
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
    for (const print of tradesAfter(items, lastTradeId)) {
      latest = withPrint(latest, print, interval);
      changed.set(latest.at, latest);
    }
    if (changed.size > 0) yield { replace: false, candles: [...changed.values()] };
  }
}
