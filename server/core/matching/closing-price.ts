// Reg. 28: the closing price, which is also the daily settlement price.
import type { ContractDay } from "../contracts/contract-day";
import { divideToNearest } from "../formats/decimals";
import { SECOND_MS } from "../formats/time";
import { LONGEST_CLOSING_WINDOW_MINUTES, MOST_CLOSING_TRADES, type Settings } from "../settings.schema";

/** The last two are reg. 29's, and replace the closing price as the day is settled. */
export const CLOSING_METHODS = [
  "closing-window",
  "last-trades",
  "last-hours",
  "opening-price",
  "previous-close",
  "final-price",
  "set-price",
] as const;
export type ClosingMethod = (typeof CLOSING_METHODS)[number];

export interface Volume {
  lots: number;
  /** Price in ticks times lots. */
  valueTicks: bigint;
}

const KEPT_SECONDS = LONGEST_CLOSING_WINDOW_MINUTES * 60;

function keepLast<T>(items: T[], count: number): void {
  if (items.length >= 2 * count) items.splice(0, items.length - count);
}

/** Just enough of the day's trading to work out its closing price, however busy the day. */
export class RecentTrades {
  /** Regular trading, summed by the second, oldest first. */
  readonly seconds: (Volume & { second: number })[] = [];
  /** Auction and regular trades, oldest first. */
  readonly trades: Volume[] = [];

  /** `regularAt` is null for an auction trade, which does not count in the closing window. */
  add(priceTicks: number, lots: number, regularAt: number | null): void {
    const valueTicks = BigInt(priceTicks * lots);
    this.trades.push({ lots, valueTicks });
    keepLast(this.trades, MOST_CLOSING_TRADES);
    if (regularAt === null) return;
    const second = Math.floor(regularAt / SECOND_MS);
    const latest = this.seconds.at(-1);
    if (latest?.second === second) {
      latest.lots += lots;
      latest.valueTicks += valueTicks;
    } else {
      this.seconds.push({ second, lots, valueTicks });
      keepLast(this.seconds, KEPT_SECONDS + 1);
    }
  }
}

export function averageTicks(volumes: Volume[]): number {
  const valueTicks = volumes.reduce((sum, volume) => sum + volume.valueTicks, 0n);
  const lots = volumes.reduce((sum, volume) => sum + BigInt(volume.lots), 0n);
  return Number(divideToNearest(valueTicks, lots));
}

export function closingPrice(
  day: ContractDay,
  settings: Settings,
  regularEndedAt: number,
): { ticks: number; method: ClosingMethod } {
  const firstSecond = Math.floor(regularEndedAt / SECOND_MS) - settings.closingWindowMinutes * 60;
  const window = day.recent.seconds.filter(({ second }) => second >= firstSecond);
  if (window.length > 0) return { ticks: averageTicks(window), method: "closing-window" };
  const lastTrades = day.recent.trades.slice(-settings.closingTrades);
  if (lastTrades.length === settings.closingTrades) return { ticks: averageTicks(lastTrades), method: "last-trades" };
  if (day.tradeCount > 0 && day.openTicks !== null) return { ticks: day.openTicks, method: "opening-price" };
  return { ticks: day.baseTicks, method: "previous-close" };
}
