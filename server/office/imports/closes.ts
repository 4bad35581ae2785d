import type { Close } from "@/server/core/risk/risk.schema";
import { readRows, type Reading } from "./cells";

export const CLOSE_COLUMNS = {
  date: { headers: ["Date", "Trade date", "Trading date", "Day", "তারিখ"] },
  price: { headers: ["Price", "Close", "Closing price", "Close price", "Settlement price", "Settle", "মূল্য", "দাম"] },
} as const;

/** A file of daily closes, oldest first whatever its own order. With `before`, a date from then on is refused. */
export function readCloses(bytes: Buffer, before?: string): Reading<Close> {
  const prices = new Map<string, string>();
  const reading = readRows(bytes, CLOSE_COLUMNS, (cells) => {
    const [date, price] = [cells.date("date"), cells.decimal("price")];
    if (date === null || price === null) return null;
    if (before !== undefined && date >= before) return cells.refuse("date", "not-past");
    const earlier = prices.get(date);
    if (earlier !== undefined) return earlier === price ? null : cells.refuse("date", "conflict");
    prices.set(date, price);
    return { date, price };
  });
  reading.rows?.sort((a, b) => (a.date < b.date ? -1 : 1));
  return reading;
}
