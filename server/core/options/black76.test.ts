import { describe, expect, test } from "vitest";
import { greeks, impliedVolatility, optionPrice } from "./black76";

const AT_THE_MONEY = { right: "call", future: 100, strike: 100, years: 1, rate: 0, volatility: 0.2 };

const GRID = [80, 100, 125].flatMap((strike) =>
  [0.1, 1.5].flatMap((years) =>
    [0.3, 0.9].map((volatility) => ({ future: 100, strike, years, rate: 0.08, volatility })),
  ),
);
const OPTIONS = GRID.flatMap((terms) => ["call", "put"].map((right) => ({ ...terms, right })));

/** The discounted payoff, summed over a fine grid of the lognormal distribution. */
function expectedPayoff({ right, future, strike, years, rate, volatility }) {
  const [spread, step] = [volatility * Math.sqrt(years), 0.001];
  let total = 0;
  for (let z = -9; z < 9; z += step) {
    const price = future * Math.exp(spread * z - spread ** 2 / 2);
    total += Math.max(right === "call" ? price - strike : strike - price, 0) * Math.exp(-(z ** 2) / 2) * step;
  }
  return (Math.exp(-rate * years) * total) / Math.sqrt(2 * Math.PI);
}

describe("the price", () => {
  test("at the money is F × (2N(σ√T ÷ 2) − 1), discounted", () => {
    expect(optionPrice(AT_THE_MONEY)).toBeCloseTo(7.9656, 4);
    expect(optionPrice({ ...AT_THE_MONEY, rate: Math.LN2 })).toBeCloseTo(3.9828, 4);
  });

  test("is the expected payoff", () => {
    for (const option of OPTIONS) expect(optionPrice(option)).toBeCloseTo(expectedPayoff(option), 4);
  });

  test("of a call, less that of a put, is the discounted gap between future and strike", () => {
    for (const terms of GRID) {
      const gap = optionPrice({ ...terms, right: "call" }) - optionPrice({ ...terms, right: "put" });
      expect(gap).toBeCloseTo(Math.exp(-0.08 * terms.years) * (100 - terms.strike), 9);
    }
  });

  test.each([
    [{ future: 110, volatility: 0 }, 10, 1],
    [{ future: 90, years: 0 }, 0, 0],
    [{ future: -5, right: "put" }, 105, -1],
    [{ future: 0 }, 0, 0],
    [{ future: 1e6 }, 999_900, 1],
  ])("with %j is what exercise gives", (change, price, delta) => {
    expect(optionPrice({ ...AT_THE_MONEY, ...change })).toBe(price);
    expect(greeks({ ...AT_THE_MONEY, ...change }).delta).toBe(delta);
  });
});

test("the Greeks are the price's finite differences", () => {
  for (const option of OPTIONS) {
    const moved = (field, by) => optionPrice({ ...option, [field]: option[field] + by });
    const slope = (field, by) => (moved(field, by) - moved(field, -by)) / (2 * by);
    const { delta, gamma, vega, theta } = greeks(option);
    expect(delta).toBeCloseTo(slope("future", 0.01), 6);
    expect(gamma).toBeCloseTo(
      (moved("future", 0.01) - 2 * optionPrice(option) + moved("future", -0.01)) / 0.01 ** 2,
      6,
    );
    expect(vega).toBeCloseTo(slope("volatility", 1e-5) / 100, 6);
    expect(theta).toBeCloseTo(-slope("years", 1e-5) / 365, 6);
  }
});

test("implied volatility is the one that made the price, and there is none for a price out of bounds", () => {
  for (const option of OPTIONS)
    expect(impliedVolatility(option, optionPrice(option))).toBeCloseTo(option.volatility, 6);
  expect([9.99, 10, 110].map((price) => impliedVolatility({ ...AT_THE_MONEY, future: 110 }, price))).toEqual([
    null,
    null,
    null,
  ]);
});
