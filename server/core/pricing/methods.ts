// The arithmetic of each way to a spot or settlement price.
import { Exact } from "../formats/decimals";
import type { Benchmark, PriceBasis } from "./pricing.schema";

const DAYS_IN_YEAR = 365;

function mean(values: readonly (string | Exact)[]): Exact {
  return Exact.sum(...values).dividedBy(values.length);
}

export function benchmarkPrice({ price, rate, units }: Benchmark, quotationBase: string): Exact {
  return new Exact(price).times(rate).times(quotationBase).dividedBy(units);
}

/** The mean after dropping a share of the prices, rounded down, from each end. */
export function trimmedMean(prices: readonly string[], trimPercent: number): Exact {
  const dropped = Math.floor((prices.length * trimPercent) / 100);
  const sorted = prices.map((price) => new Exact(price)).sort((a, b) => a.comparedTo(b));
  return mean(sorted.slice(dropped, sorted.length - dropped));
}

/**
 * Reg. 29(3)(c)(ii), for one day's distinct prices with the lots traded at each. It keeps those within two population
 * deviations of their mean, comparing squares so that a price on the edge is not lost to a rounded root.
 */
export function withinTwoSigma(traded: readonly { price: string; lots: number }[]): { value: string; lots: number } {
  const count = traded.length;
  const sum = Exact.sum(...traded.map(({ price }) => price));
  const squares = Exact.sum(...traded.map(({ price }) => new Exact(price).pow(2)));
  const bound = squares.times(count).minus(sum.pow(2)).times(4);
  const kept = traded.filter(({ price }) => new Exact(price).times(count).minus(sum).pow(2).lte(bound));
  return {
    value: Exact.sum(...kept.map(({ price, lots }) => new Exact(price).times(lots))).toFixed(),
    lots: kept.reduce((total, { lots }) => total + lots, 0),
  };
}

/** Before rounding to the tick. */
export function priceFrom(basis: PriceBasis, quotationBase: string): Exact {
  switch (basis.method) {
    case "benchmark":
      return benchmarkPrice(basis, quotationBase);
    case "spot-average":
      return mean(basis.spots.map(({ price }) => price));
    case "two-sigma":
      return mean(basis.days.map(({ value, lots }) => new Exact(value).dividedBy(lots)));
    case "carry": {
      const growth = new Exact(basis.interestPercent).times(basis.days).dividedBy(100 * DAYS_IN_YEAR);
      return growth.exp().times(basis.spot);
    }
    case "spread":
      return new Exact(basis.price).plus(basis.spread);
    case "adjusted-spot":
      return new Exact(basis.spot).plus(basis.adjustment);
    case "next-contract":
    case "judgement":
      return new Exact(basis.price);
  }
}
