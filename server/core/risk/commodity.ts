import type { Contract } from "../contracts/contract";
import type { ContractSpec } from "../contracts/contract.schema";
import { Exact, plainDecimal } from "../formats/decimals";
import type { Spot } from "../pricing/spot";
import { DEFAULT_COMMODITY_TERMS, type Close, type CommodityTerms } from "./risk.schema";
import { NO_VARIANCE, varianceOf, type Variance } from "./volatility";

/** Older days weigh less than a millionth of a millionth at the usual decay. */
export const KEPT_CLOSES = 500;

export type Quotation = Pick<ContractSpec, "unit" | "quotationBase">;

/** What the contracts on one commodity share: margin terms, volatility and position limits. */
export class Commodity {
  terms: CommodityTerms = DEFAULT_COMMODITY_TERMS;
  /** Futures and options, live or awaiting launch, in listing order. */
  readonly contracts: Contract[] = [];
  /** Oldest first. */
  closes: Close[] = [];
  /** The quantity that the closes are prices of. Null until there are some. */
  quotation: Quotation | null = null;
  variance: Variance = NO_VARIANCE;
  /** The last spot price of each of the latest days that had one, oldest first. */
  spots: Spot[] = [];

  constructor(readonly code: string) {}

  /** Live futures, nearest expiry first. */
  futures(): Contract[] {
    return this.contracts.filter((contract) => contract.status === "live" && !contract.underlying).sort(byExpiry);
  }

  /** A close times this is a price of the contract. Null for a contract in another unit. */
  closeToPrice({ spec }: Contract): Exact | null {
    const { unit, quotationBase } = this.quotation ?? spec;
    return unit === spec.unit ? new Exact(spec.quotationBase).dividedBy(quotationBase) : null;
  }

  /** Returns are the same however a contract is quoted, but differences are not. */
  varianceFor(contract: Contract): Variance {
    const times = this.closeToPrice(contract)?.toNumber() ?? 0;
    return { ...this.variance, ofDifferences: this.variance.ofDifferences * times ** 2 };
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
