import { hash } from "node:crypto";
import type { Side } from "@/server/core/matching/book";
import { Random } from "../demo/random";

/** The draws that simulated traders make. */
export class Chance extends Random {
  /** Neighbouring seeds give unrelated markets. */
  constructor(seed: number) {
    super(parseInt(hash("sha256", String(seed)).slice(0, 8), 16));
  }

  /** Even on a logarithmic scale, so that the low end is as well tried as the high. */
  span(low: number, high: number): number {
    return low * (high / low) ** this.next();
  }

  /** The wait for something that happens this often on average. */
  wait(mean: number): number {
    return -mean * Math.log(1 - this.next());
  }

  side(): Side {
    return this.chance(0.5) ? "buy" : "sell";
  }

  /** An order's size: most are small, a few are many times the median, and people like round numbers. */
  lots(median: number, spread = 0.9): number {
    const lots = Math.max(Math.round(median * Math.exp(spread * this.normal())), 1);
    return lots > 7 && this.chance(0.6) ? Math.round(lots / 5) * 5 : lots;
  }

  /** The earlier in the list, the more often. */
  favourite<Item>(items: readonly Item[]): Item {
    return this.pick(items.slice(0, this.between(1, items.length)));
  }
}
