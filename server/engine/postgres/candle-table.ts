// Each contract's trading by the minute, so that a chart costs the same however many trades it shows.
import type { TradeEvent } from "@/server/core/events";
import { MINUTE_MS } from "@/server/core/formats/time";
import type { Batch } from "../store";
import { table } from "./table";

interface Minute {
  at: number;
  open: string;
  high: string;
  low: string;
  lots: number;
  last: TradeEvent;
}

/** Doubles order prices rightly, and the text that is kept is exact. */
function minutesOf(batch: Batch): Iterable<Minute> {
  const minutes = new Map<string, Minute>();
  for (const { events } of batch.entries) {
    for (const last of events) {
      if (last.type !== "trade" || last.board !== "book") continue;
      const { symbol, price } = last;
      const at = last.at - (last.at % MINUTE_MS);
      const minute = minutes.get(`${symbol} ${at}`) ?? { at, open: price, high: price, low: price, lots: 0, last };
      if (Number(price) > Number(minute.high)) minute.high = price;
      if (Number(price) < Number(minute.low)) minute.low = price;
      minute.lots += last.lots;
      minute.last = last;
      minutes.set(`${symbol} ${at}`, minute);
    }
  }
  return minutes.values();
}

export const CANDLE_TABLE = table({
  name: "Candle",
  key: ["symbol", "at"],
  merge: {
    open: (stored) => stored,
    high: (stored, given) => `greatest(${stored}, ${given})`,
    low: (stored, given) => `least(${stored}, ${given})`,
    lots: (stored, given) => `${stored} + ${given}`,
  },
  rows: minutesOf,
  columns: {
    symbol: ["text", ({ last }) => last.symbol],
    at: ["instant", (minute) => minute.at],
    open: ["numeric", (minute) => minute.open],
    high: ["numeric", (minute) => minute.high],
    low: ["numeric", (minute) => minute.low],
    close: ["numeric", ({ last }) => last.price],
    lots: ["bigint", (minute) => minute.lots],
    lastTradeId: ["bigint", ({ last }) => last.tradeId],
  },
});
