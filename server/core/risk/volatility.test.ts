import { describe, expect, test } from "vitest";
import { addDays } from "../formats/time";
import { marginTerms, RiskMarket } from "../testing/risk-market";
import { FIRST_DATE } from "../testing/test-market";
import { initialMargin, varianceOf } from "./volatility";

const settings = { volatilityMargins: true, nearZeroLotMargin: "3" };

function history(...prices) {
  const closes = prices.map((price, index) => ({ date: addDays(FIRST_DATE, index - prices.length), price }));
  return { type: "risk.import-history", commodity: "GOLD", closes };
}

test("the variance keeps 94% of itself and takes 6% of each squared move", () => {
  const { ofReturns, ofDifferences } = varianceOf([100, 100 * Math.exp(0.01), 100 * Math.exp(-0.02)], 0.94);
  expect(ofReturns).toBeCloseTo(0.94 * 0.0001 + 0.06 * 0.0009, 12);
  expect(ofDifferences).toBeCloseTo(0.94 * 1.005 ** 2 + 0.06 * 2.9851 ** 2, 3);
});

test("a move through zero has no return, but has a difference", () => {
  const variance = varianceOf([10, 20, -10], 0.5);
  expect(variance).toEqual({ ofReturns: expect.closeTo(Math.LN2 ** 2, 12), ofDifferences: 500 });
});

test("the rate is √MPOR × (e^3.5σ − 1), or the floor", () => {
  const model = { sigmas: 3.5, mporDays: 4, floorRate: 0.04 };
  expect(initialMargin({ ofReturns: 0.02 ** 2, ofDifferences: 4 }, 100, model).rate).toBeCloseTo(0.145016, 6);
  expect(initialMargin({ ofReturns: 0.001 ** 2, ofDifferences: 0.01 }, 100, model)).toEqual({ rate: 0.04, move: 4 });
});

describe("a lot's initial margin", () => {
  test("follows imported history and the margin period of risk, and rounds up", () => {
    const market = new RiskMarket({ settings });
    market.do(history("1000", "1001"));
    expect(market.lot()).toMatchObject({ initialPercent: "8", initialPaisa: 8000 });
    // 1.02^3.5 is 1.071768.
    market.do(history("1000", "1020"));
    expect(market.lot()).toMatchObject({ initialPercent: "10.1495", initialPaisa: 10_150 });
    market.do(marginTerms({ mporDays: 4 }));
    expect(market.lot().initialPaisa).toBe(14_354);
  });

  test.each([
    ["5", 1400],
    ["0", 1400],
    ["-30", 1400],
    ["-1000", 8000],
  ])("at a price of %s stands on price differences, or the floor rate", (basePrice, paisa) => {
    const market = new RiskMarket({ settings, contract: { basePrice } });
    market.do(marginTerms({ mporDays: 4 }));
    market.do(history("3", "5"));
    expect(market.lot()).toMatchObject({ initialPercent: null, initialPaisa: paisa });
  });

  test("at zero with no history is the floor in taka", () => {
    expect(new RiskMarket({ settings, contract: { basePrice: "0" } }).lot().initialPaisa).toBe(300);
  });

  test("is the same rate for a variant that is quoted for a hundredth of the quantity", () => {
    const listed = [{ symbol: "PETAL", quotationBase: "0.01", basePrice: "10" }];
    const market = new RiskMarket({ settings, listed });
    market.do(history("1000", "1020"));
    expect(market.lot("PETAL")).toMatchObject({ initialPercent: "10.1495", initialPaisa: 10_150 });
  });
});

describe("the history", () => {
  test("takes only past dates", () => {
    const today = { ...history("1"), closes: [{ date: FIRST_DATE, price: "1" }] };
    expect(new RiskMarket().refusalOf(today)).toEqual({ code: "history-not-past", date: FIRST_DATE });
  });

  test("goes on from the nearest future, with no jump when a variant that is quoted otherwise takes its place", () => {
    const listed = [
      { symbol: "BAR", quotationBase: "10", contractSize: "10", basePrice: "10000", expiryDate: FIRST_DATE },
    ];
    const market = new RiskMarket({ settings, listed });
    market.nextDay();
    market.nextDay();
    expect(market.exchange.commodities.get("GOLD").closes.map(({ price }) => price)).toEqual(["10000", "10000"]);
    expect(market.lot().initialPercent).toBe("8");
  });
});
