// Black's 1976 model for European options on futures. With volatility, this is the only floating point in the core.

export type Right = "call" | "put";

export interface OptionInputs {
  right: Right;
  future: number;
  strike: number;
  years: number;
  /** Continuously compounded, a year. */
  rate: number;
  /** A year. */
  volatility: number;
}

export interface Greeks {
  delta: number;
  gamma: number;
  /** For one point of volatility. */
  vega: number;
  /** For one calendar day. */
  theta: number;
}

const HIGHEST_VOLATILITY = 10;

function density(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The standard normal distribution, by its series ½ + φ(x)(x + x³/3 + x⁵/15 + …). */
function cumulative(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let sum = 0;
  for (let term = x, odd = 3; sum + term !== sum; term *= (x * x) / odd, odd += 2) sum += term;
  return Math.min(Math.max(0.5 + density(x) * sum, 0), 1);
}

function parts({ right, future, strike, years, rate, volatility }: OptionInputs) {
  const sign = right === "call" ? 1 : -1;
  const spread = volatility * Math.sqrt(years);
  // The model has no answer at or below a price of zero, or without uncertainty. There an option is worth its exercise.
  const d1 = future > 0 && strike > 0 && spread > 0 ? Math.log(future / strike) / spread + spread / 2 : null;
  return { sign, spread, d1, discount: Math.exp(-rate * years), intrinsic: Math.max(sign * (future - strike), 0) };
}

export function optionPrice(inputs: OptionInputs): number {
  const { sign, spread, d1, discount, intrinsic } = parts(inputs);
  if (d1 === null) return discount * intrinsic;
  const forward = inputs.future * cumulative(sign * d1) - inputs.strike * cumulative(sign * (d1 - spread));
  return discount * Math.max(sign * forward, intrinsic);
}

export function greeks(inputs: OptionInputs): Greeks {
  const { future, years, rate, volatility } = inputs;
  const { sign, spread, d1, discount, intrinsic } = parts(inputs);
  if (d1 === null) return { delta: intrinsic > 0 ? sign * discount : 0, gamma: 0, vega: 0, theta: 0 };
  const vega = discount * future * density(d1) * Math.sqrt(years);
  return {
    delta: sign * discount * cumulative(sign * d1),
    gamma: (discount * density(d1)) / (future * spread),
    vega: vega / 100,
    theta: (rate * optionPrice(inputs) - (vega * volatility) / (2 * years)) / 365,
  };
}

/** The volatility at which the model gives this price, or null if none does. */
export function impliedVolatility(inputs: Omit<OptionInputs, "volatility">, price: number): number | null {
  const at = (volatility: number) => optionPrice({ ...inputs, volatility });
  let [low, high] = [0, HIGHEST_VOLATILITY];
  if (price <= at(low) || price >= at(high)) return null;
  while (high - low > 1e-8) {
    const middle = (low + high) / 2;
    if (at(middle) < price) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
