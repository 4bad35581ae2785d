// Reg. 22(5)(a): initial margin from an exponentially weighted average of squared daily moves.

export interface Variance {
  /** Of log returns. A move from or to a price at or below zero has none, and leaves this as it was. */
  ofReturns: number;
  /** Of price differences, which exist at any price. */
  ofDifferences: number;
}

export const NO_VARIANCE: Variance = { ofReturns: 0, ofDifferences: 0 };

export interface MarginModel {
  sigmas: number;
  /** The margin period of risk. */
  mporDays: number;
  /** The contract's least rate, as a fraction. */
  floorRate: number;
}

export interface InitialMargin {
  /** The margin as a move in the price. */
  move: number;
  /** The same as a fraction of the price's size. Null near zero, where a rate means little. */
  rate: number | null;
}

/** Takes in one more day. The first move stands for the whole past. */
export function nextVariance(variance: Variance | null, previous: number, price: number, decay: number): Variance {
  const blend = (old: number | undefined, move: number) =>
    old === undefined ? move ** 2 : decay * old + (1 - decay) * move ** 2;
  const hasReturn = previous > 0 && price > 0;
  return {
    ofReturns: hasReturn ? blend(variance?.ofReturns, Math.log(price / previous)) : (variance?.ofReturns ?? 0),
    ofDifferences: blend(variance?.ofDifferences, price - previous),
  };
}

/** Of closing prices, oldest first. */
export function varianceOf(prices: readonly number[], decay: number): Variance {
  let variance: Variance | null = null;
  let previous: number | null = null;
  for (const price of prices) {
    if (previous !== null) variance = nextVariance(variance, previous, price, decay);
    previous = price;
  }
  return variance ?? NO_VARIANCE;
}

/** A price is near zero when the move that margin must cover, taken on price differences, would reach zero. */
export function initialMargin(
  variance: Variance,
  price: number,
  { sigmas, mporDays, floorRate }: MarginModel,
): InitialMargin {
  const byDifferences = Math.sqrt(mporDays) * sigmas * Math.sqrt(variance.ofDifferences);
  if (price <= byDifferences) return { move: Math.max(byDifferences, floorRate * Math.abs(price)), rate: null };
  const rate = Math.max(Math.sqrt(mporDays) * Math.expm1(sigmas * Math.sqrt(variance.ofReturns)), floorRate);
  return { move: rate * price, rate };
}
