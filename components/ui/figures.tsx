import clsx from "clsx";
import { Exact, formatNumber } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";

export { formatNumber };

export const BLANK = "—";

export function toneOf(sign: number): string | undefined {
  if (sign === 0) return undefined;
  return sign > 0 ? "text-up" : "text-down";
}

/** With `signed`, a gain or loss: it has its sign as well as its colour. */
export function Money({ taka, signed }: { taka: string; signed?: boolean }) {
  const tone = signed && toneOf(new Exact(taka).comparedTo(0));
  return <span className={clsx("whitespace-nowrap tabular-nums", tone)}>{formatTaka(taka, { signed })}</span>;
}

/** With `signed`, a position: long is plus and short is minus. */
export function Lots({ lots, signed }: { lots: number; signed?: boolean }) {
  return <span className={clsx("tabular-nums", signed && toneOf(lots))}>{formatNumber(lots, { signed })}</span>;
}
