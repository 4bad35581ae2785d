// Reg. 22(17): would each day's initial margin have covered the move that followed?
import type { Close } from "./risk.schema";
import { initialMargin, nextVariance, type MarginModel, type Variance } from "./volatility";

export interface BacktestDay {
  date: string;
  price: number;
  /** The margin set at this close, as a move in the price; and as a rate, unless the price was near zero. */
  margin: number;
  rate: number | null;
  /** The move over the margin period that followed. Null for the last days, whose period has not ended. */
  move: number | null;
  exceeded: boolean;
}

export interface Backtest {
  days: BacktestDay[];
  tested: number;
  exceeded: number;
  /** Null if no move could be tested. */
  coveredPercent: number | null;
}

export function summarise(days: BacktestDay[]): Backtest {
  const tested = days.filter((day) => day.move !== null).length;
  const exceeded = days.filter((day) => day.exceeded).length;
  return { days, tested, exceeded, coveredPercent: tested === 0 ? null : (100 * (tested - exceeded)) / tested };
}

/** Closes come oldest first. Each day's margin knows only the closes up to it, so the first day has none. */
export function backtest(closes: readonly Close[], model: MarginModel, decay: number): Backtest {
  const prices = closes.map((close) => Number(close.price));
  const days: BacktestDay[] = [];
  let variance: Variance | null = null;
  for (const [index, { date }] of closes.entries()) {
    const [previous, price, later] = [prices[index - 1], prices[index], prices[index + model.mporDays]];
    if (previous === undefined || price === undefined) continue;
    variance = nextVariance(variance, previous, price, decay);
    const { move: margin, rate } = initialMargin(variance, price, model);
    const move = later === undefined ? null : later - price;
    days.push({ date, price, margin, rate, move, exceeded: move !== null && Math.abs(move) > margin });
  }
  return summarise(days);
}
