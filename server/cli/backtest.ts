// `haat backtest`: the exchange's own margin model against a file of daily closes.
import { backtest, summarise, type Backtest, type BacktestDay } from "@/server/core/risk/backtest";
import { DEFAULT_RISK_SETTINGS } from "@/server/core/risk/risk-settings.schema";
import { readCloses } from "@/server/office/imports/closes";
import { Failure } from "@/server/platform/failure";
import { readInputFile } from "./input-file";

export interface BacktestOptions {
  floor: number;
  mpor: number;
  daily: boolean;
  require?: number;
}

const rateText = ({ rate }: BacktestDay) => (rate === null ? "near zero" : `${(rate * 100).toFixed(2)}%`);
const figure = (value: number) => String(Number(value.toPrecision(10)));

function dailyLines({ days }: Backtest): string[] {
  const line = ({ date, price, margin, rate, move, exceeded }: BacktestDay) =>
    [
      date,
      price,
      figure(margin),
      rate === null ? "" : (rate * 100).toFixed(4),
      move === null ? "" : figure(move),
      exceeded,
    ].join(",");
  return ["date,price,margin,ratePercent,move,exceeded", ...days.map(line)];
}

function yearLines({ days }: Backtest): string[] {
  const yearOf = (day: BacktestDay) => day.date.slice(0, 4);
  const row = (...cells: (string | number)[]) => cells.map((cell) => String(cell).padStart(13)).join("");
  const lastDays = days.filter((day, index) => yearOf(day) !== yearOf(days[index + 1] ?? { ...day, date: "" }));
  const years = lastDays.map((last) => {
    const year = summarise(days.filter((day) => yearOf(day) === yearOf(last)));
    const margins = year.days.map((day) => day.margin);
    return row(
      last.date,
      rateText(last),
      year.tested,
      year.exceeded,
      Math.min(...margins).toFixed(2),
      Math.max(...margins).toFixed(2),
    );
  });
  return [row("Year to", "Rate then", "Moves", "Exceeded", "Least margin", "Most margin"), ...years];
}

/** Returns whether the margin covered as much as was required. */
export async function runBacktest(
  path: string,
  { floor, mpor, daily, require = 0 }: BacktestOptions,
): Promise<boolean> {
  const closes = await readInputFile(path, (bytes) => readCloses(bytes));
  const model = { sigmas: Number(DEFAULT_RISK_SETTINGS.volatilitySigmas), mporDays: mpor, floorRate: floor / 100 };
  const result = backtest(closes, model, Number(DEFAULT_RISK_SETTINGS.volatilityDecay));
  const { tested, exceeded, coveredPercent } = result;
  if (coveredPercent === null)
    throw new Failure(`${path}: a back-test needs at least ${mpor + 2} closes, and there are ${closes.length}.`);
  const covered = (Math.floor(coveredPercent * 100) / 100).toFixed(2);
  const summary = `Covered ${covered}% of ${tested} ${mpor}-day moves (${exceeded} exceeded), with a floor of ${floor}%.`;
  console.log((daily ? dailyLines(result) : [...yearLines(result), "", summary]).join("\n"));
  return coveredPercent >= require;
}
