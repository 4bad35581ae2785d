// Public trades: the tape and the candles. Neither names a member or a client.
import type { TradeEvent } from "@/server/core/events";
import { DAY_MS, DHAKA_OFFSET_MS, MINUTE_MS } from "@/server/core/formats/time";
import { sideSchema } from "@/server/core/matching/order.schema";
import type { Reads } from "@/server/platform/database";
import { INTERVAL_MINUTES, type Candle, type Interval } from "./candle.schema";

export type Print = Pick<TradeEvent, "tradeId" | "at" | "price" | "lots" | "aggressor">;

export const TAPE_LENGTH = 60;

/** How far back each chart reaches from the contract's last trade. */
const CHART_DAYS: Record<Interval, number> = { "1m": 1, "5m": 5, "15m": 14, "1h": 45, "1d": 400 };

export function printOf({ tradeId, at, price, lots, aggressor }: TradeEvent): Print {
  return { tradeId, at, price, lots, aggressor };
}

/** Newest first. */
export async function recentPrints(database: Reads, symbol: string, take = TAPE_LENGTH): Promise<Print[]> {
  const trades = await database.trade.findMany({
    where: { symbol, board: "book" },
    orderBy: [{ at: "desc" }, { id: "desc" }],
    take,
  });
  return trades.map(({ id, at, price, lots, aggressor }) => ({
    tradeId: Number(id),
    at: at.getTime(),
    price: price.toFixed(),
    lots,
    aggressor: sideSchema.nullable().parse(aggressor),
  }));
}

/** Intervals are counted from Dhaka's midnight. */
function startOf(instant: number, interval: Interval): number {
  return instant - ((instant + DHAKA_OFFSET_MS) % (INTERVAL_MINUTES[interval] * MINUTE_MS));
}

/** The candle that a trade belongs to, given the latest so far. */
export function withPrint(latest: Candle | undefined, { at, price, lots }: Print, interval: Interval): Candle {
  const start = startOf(at, interval);
  if (latest?.at !== start) return { at: start, open: price, high: price, low: price, close: price, lots };
  // Doubles order prices rightly, and the text that is kept is exact.
  const high = Number(price) > Number(latest.high) ? price : latest.high;
  const low = Number(price) < Number(latest.low) ? price : latest.low;
  return { at: start, open: latest.open, high, low, close: price, lots: latest.lots + lots };
}

/** Oldest first, with the last trade that they include. */
export async function candlesOf(database: Reads, symbol: string, interval: Interval) {
  const last = await database.candle.findFirst({ where: { symbol }, orderBy: { at: "desc" } });
  if (!last) return { candles: [], lastTradeId: 0 };
  const since = new Date(startOf(last.at.getTime() - CHART_DAYS[interval] * DAY_MS, interval));
  const rows = await database.$queryRaw<(Omit<Candle, "at"> & { start: Date; lastTradeId: bigint })[]>`
    SELECT date_bin(make_interval(mins => ${INTERVAL_MINUTES[interval]}::int), at, '2000-01-01 00:00+06') AS start,
      (min(ARRAY["lastTradeId", open]))[2]::text AS open, max(high)::text AS high, min(low)::text AS low,
      (max(ARRAY["lastTradeId", close]))[2]::text AS close, sum(lots)::float8 AS lots, max("lastTradeId") AS "lastTradeId"
    FROM "Candle" WHERE symbol = ${symbol} AND at >= ${since}
    GROUP BY 1 ORDER BY 1`;
  const candles = rows.map(({ start, open, high, low, close, lots }): Candle => {
    return { at: start.getTime(), open, high, low, close, lots };
  });
  return { candles, lastTradeId: Number(rows.at(-1)?.lastTradeId ?? 0) };
}
