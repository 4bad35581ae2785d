import type { Contract } from "../contracts/contract";
import { plainDecimal } from "../formats/decimals";
import { DEFAULT_COMMODITY_TERMS, type Close, type CommodityTerms } from "./risk.schema";
import { NO_VARIANCE, varianceOf, type Variance } from "./volatility";

/** Older days weigh less than a millionth of a millionth at the usual decay. */
export const KEPT_CLOSES = 500;

/** What the contracts on one commodity share: margin terms, volatility and position limits. */
export class Commodity {
  terms: CommodityTerms = DEFAULT_COMMODITY_TERMS;
  /** Futures and options, live or awaiting launch, in listing order. */
  readonly contracts: Contract[] = [];
  /** Oldest first. */
  closes: Close[] = [];
  variance: Variance = NO_VARIANCE;

  constructor(readonly code: string) {}

  /** Live futures, nearest expiry first. */
  futures(): Contract[] {
    return this.contracts.filter((contract) => contract.status === "live" && !contract.underlying).sort(byExpiry);
  }

  addCloses(closes: readonly Close[], decay: string): void {
    const byDate = new Map(
      [...this.closes, ...closes].map(({ date, price }) => [date, { date, price: plainDecimal(price) }]),
    );
    this.closes = [...byDate.values()].sort((a, b) => (a.date < b.date ? -1 : 1)).slice(-KEPT_CLOSES);
    this.variance = varianceOf(
      this.closes.map((close) => Number(close.price)),
      Number(decay),
    );
  }
}

export function byExpiry(a: Contract, b: Contract): number {
  if (a.spec.expiryDate === b.spec.expiryDate) return a.listingNumber - b.listingNumber;
  return a.spec.expiryDate < b.spec.expiryDate ? -1 : 1;
}
