import { describe, expect, test } from "vitest";
import { marginTerms, optionSpec, reason, RiskMarket } from "../testing/risk-market";
import { contractSpec, ofType, order, session } from "../testing/test-market";

const settings = { listStrikes: true, strikesEachSide: 1, modelOptionPrices: true, interestPercent: "0" };
const EXPIRY = "2027-03-24";
const series = (fields, interval) =>
  optionSpec(contractSpec(), "call", "1000", { expiryDate: EXPIRY, ...fields }, interval);
const list = (spec) => ({ type: "contract.list", spec });

/** At 17:00 the options have 73 days left, and a volatility of 20% × √0.2 = 8.944% over them. */
function chainMarket(fields) {
  const market = new RiskMarket({ settings });
  market.at("17:00:00");
  market.do(marginTerms({ volatilityFloorPercent: "20" }));
  market.do(list(series(fields)));
  market.do(session("regular"));
  return market;
}

const strikesOf = (market) => market.view("optionChain", { symbol: "GOLD" }).series[0].strikes;
const listedBy = (events) => ofType(events, "strike-listed").map(({ symbol }) => symbol);

describe("strikes", () => {
  test("are listed in, at and out of the money, as calls and puts", () => {
    const rows = strikesOf(chainMarket()).map(({ strike, atTheMoney, call, put }) => [
      strike,
      atTheMoney,
      call.symbol,
      put.symbol,
    ]);
    expect(rows).toEqual([
      ["950", false, "GOLD-24MAR27-950C", "GOLD-24MAR27-950P"],
      ["1000", true, "C1000", "GOLD-24MAR27-1000P"],
      ["1050", false, "GOLD-24MAR27-1050C", "GOLD-24MAR27-1050P"],
    ]);
  });

  test("follow the price, trade at once, and stay when it comes back", () => {
    const market = chainMarket();
    expect(listedBy(market.trade("amin", "bela", 1, "1024"))).toEqual([]);
    expect(listedBy(market.trade("amin", "bela", 1, "1026"))).toEqual(["GOLD-24MAR27-1100C", "GOLD-24MAR27-1100P"]);
    expect(market.try(order("amin", "buy", 1, "10", { symbol: "GOLD-24MAR27-1100C" })).ok).toBe(true);
    expect(listedBy(market.trade("amin", "bela", 1, "1000"))).toEqual([]);
    expect(strikesOf(market)).toHaveLength(4);
  });

  test("that the exchange has delisted stay delisted", () => {
    const market = chainMarket();
    market.do({ type: "contract.delist", symbol: "GOLD-24MAR27-950C", reason });
    market.nextDay();
    expect(strikesOf(market)[0]).toMatchObject({ strike: "950", call: null });
  });

  test("are always prices of the future", () => {
    expect(new RiskMarket({ settings }).refusalOf(list(series({}, "12.5")))).toEqual({
      code: "underlying",
      symbol: "GOLD",
    });
    const market = new RiskMarket({ listed: [series({}, "12.5")] });
    market.do({ type: "settings.change", change: { listStrikes: true, strikesEachSide: 2 } });
    expect(strikesOf(market).map(({ strike }) => strike)).toEqual(["975", "1000", "1025"]);
  });
});

describe("an option's", () => {
  test("base price is the model's, and its band the model's over the future's band and the volatility scan", () => {
    // 1000 × (2N(0.04472) − 1) = 35.67. At 940 and 16% the call is worth 7.43; at 1,060 and 24%, 80.42.
    expect(chainMarket().quote("C1000")).toMatchObject({ previousClose: "36", band: { low: "7", high: "81" } });
  });

  test("base price is the model's too when its launch is brought forward", () => {
    const market = chainMarket({ launchDate: "2027-01-12" });
    market.do({ type: "contract.amend", spec: series(), reason });
    expect(market.quote("C1000").previousClose).toBe("36");
  });

  test("band widens with its future's, and can be relaxed alone", () => {
    const [widened, relaxed] = [chainMarket(), chainMarket()];
    widened.trade("amin", "bela", 1, "1060");
    widened.at("17:15:00");
    relaxed.do({ type: "risk.relax-band", symbol: "C1000", percent: "3", reason });
    // At 910 and 16% it is worth 2.99; at 1,090 and 24%, 103.4.
    for (const market of [widened, relaxed]) expect(market.quote("C1000").band).toEqual({ low: "2", high: "104" });
    expect(relaxed.quote().band).toEqual({ low: "940", high: "1060" });
  });

  test("implied volatility is that of the middle of its market", () => {
    const market = chainMarket();
    market.do(order("amin", "buy", 1, "52", { symbol: "C1000" }));
    market.do(order("bela", "sell", 1, "55", { symbol: "C1000" }));
    // 53.5 is 1000 × (2N(0.0671) − 1), and 2 × 0.0671 ÷ √0.2 = 30.0%.
    expect(strikesOf(market)[1].call).toMatchObject({ theoretical: "36", impliedPercent: "30.0", delta: "0.53" });
  });
});
