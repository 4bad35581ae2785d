// The lots that one side of a book shows at each price.
import type { Side } from "../matching/book";

/** How far into the book other traders are taken to look. */
const NEAR_LEVELS = 10;

export interface Depth {
  /** 1 for bids and -1 for offers, so that a better price always ranks higher. */
  sign: number;
  /** The best is last, where changes are commonest and cheapest. */
  levels: { rank: number; lots: number }[];
}

export const signOf = (side: Side) => (side === "buy" ? 1 : -1);
export const otherSide = (side: Side): Side => (side === "buy" ? "sell" : "buy");
export const sideOf = (signed: number): Side => (signed > 0 ? "buy" : "sell");

export function addDepth({ sign, levels }: Depth, ticks: number, lots: number): void {
  const rank = sign * ticks;
  let [low, high] = [0, levels.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((levels[middle]?.rank ?? Infinity) < rank) low = middle + 1;
    else high = middle;
  }
  const level = levels[low];
  if (level?.rank !== rank) levels.splice(low, 0, { rank, lots });
  else if ((level.lots += lots) === 0) levels.splice(low, 1);
}

export function isNear({ sign, levels }: Depth, ticks: number): boolean {
  return sign * ticks >= (levels.at(-NEAR_LEVELS)?.rank ?? -Infinity);
}

export function nearLots({ levels }: Depth): number {
  return levels.slice(-NEAR_LEVELS).reduce((sum, { lots }) => sum + lots, 0);
}
