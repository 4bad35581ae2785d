import { describe, expect, test } from "vitest";
import { certainMarket } from "../testing/option-market";
import { alertsIn, marginTerms, reason } from "../testing/risk-market";
import { ofType, order } from "../testing/test-market";
import { optionPrice } from "./black76";

const FEB = { symbol: "FEB", expiryDate: "2027-02-25" };

function portfolioOf(lots, listed) {
  const market = certainMarket(
    Object.keys(lots).filter((symbol) => /^[CP]\d/.test(symbol)),
    { listed },
  );
  for (const [symbol, netLots] of Object.entries(lots)) market.hold("amin", netLots, symbol);
  return market.margin("amin").portfolios[0];
}

describe("the sixteen scenarios", () => {
  test("move the price by thirds of the range, and count 35% of twice the range", () => {
    const twice = (losses) => losses.flatMap((loss) => [loss, loss]);
    const { scans } = portfolioOf({ C980: -1 });
    expect(scans[0].scenarios.map(({ loss }) => Number(loss))).toEqual([
      ...twice([0, 30, -20, 60, -20, 90, -20]),
      63,
      -7,
    ]);
  });

  test("move volatility four points up and down, except in the extreme two", () => {
    const market = certainMarket(["P1000"], {
      fields: { expiryDate: "2027-03-24" },
      settings: { interestPercent: "8" },
    });
    market.at("17:00:00");
    market.do(marginTerms({ volatilityFloorPercent: "20" }));
    // 73 days are a fifth of a year.
    const paisa = (future, volatility) =>
      100 * optionPrice({ right: "put", future, strike: 1000, years: 0.2, rate: 0.08, volatility });
    const value = Math.round(paisa(1000, 0.2));
    const usual = [1000, 1030, 970, 1060, 940, 1090, 910].flatMap((price) =>
      [0.24, 0.16].map((volatility) => value - paisa(price, volatility)),
    );
    const extreme = [1180, 820].map((price) => 0.35 * (value - paisa(price, 0.2)));
    expect(market.lot("P1000").lossesPaisa).toEqual([...usual, ...extreme].map(Math.round));
  });
});

describe("a portfolio's margin", () => {
  test.each([
    [
      "a writer: worst loss, extreme loss and the option's value",
      { C980: -1 },
      { initial: "90.00", extremeLoss: "10.00", netOptionValue: "-20.00", total: "120.00" },
    ],
    [
      "a holder: the option's value covers its worst loss",
      { C980: 1 },
      { initial: "20.00", extremeLoss: "0.00", total: "0.00" },
    ],
    ["a far strike: only the extreme scenario reaches it", { C1100: -1 }, { initial: "28.00", total: "38.00" }],
    [
      "a farther one: the short option minimum",
      { C1200: -2 },
      { initial: "0.00", shortOptionMinimum: "50.00", total: "50.00" },
    ],
    ["a covered call", { GOLD: 1, C980: -1 }, { initial: "70.00", extremeLoss: "20.00", total: "110.00" }],
    ["a straddle, which loses on one side at a time", { C1000: -1, P1000: -1 }, { initial: "90.00", total: "110.00" }],
    ["a future with a put under it", { GOLD: 1, P970: 1 }, { initial: "30.00", total: "40.00" }],
  ])("for %s", (_, lots, figures) => {
    expect(portfolioOf(lots)).toMatchObject(figures);
  });

  test("charges for an option that offsets another expiry as for a spread of futures", () => {
    expect(portfolioOf({ C980: 1, FEB: -1 }, [FEB])).toMatchObject({
      initial: "0.00",
      spreadCharge: "45.00",
      total: "35.00",
    });
  });

  test("charges for whatever quantity of variants the scan offsets, whole lots or not", () => {
    const portfolio = portfolioOf({ GOLD: 1, MINI: -9, C1200: 1 }, [{ ...FEB, symbol: "MINI", contractSize: "0.1" }]);
    expect(portfolio).toMatchObject({ initial: "9.00", spreadCharge: "42.75", extremeLoss: "19.00", total: "70.75" });
  });

  test("scans apart a future that earns no spread benefit", () => {
    const portfolio = portfolioOf({ C980: 1, FEB: -1 }, [{ ...FEB, expiryDate: "2027-01-10" }]);
    expect(portfolio).toMatchObject({ initial: "110.00", spreadCharge: "0.00", total: "100.00" });
  });
});

describe("premium", () => {
  test("is netted over the day's trades, held as margin, and settled once with no mark to market", () => {
    const market = certainMarket(["C980", "C1200"], { cash: "1000" });
    market.trade("amin", "bela", 3, "25", { symbol: "C980" });
    market.trade("bela", "amin", 1, "15", { symbol: "C980" });
    expect(market.margin("amin")).toMatchObject({ premiumMargin: "60.00", realisedLoss: "0.00", free: "940.00" });
    expect(market.margin("bela").premiumMargin).toBe("0.00");
    const obligations = () => ofType(market.nextDay(), "day-closed")[0].obligations.map(({ amount }) => amount);
    expect(obligations()).toEqual(["-60.00", "60.00"]);
    expect(market.margin("amin")).toMatchObject({ premiumMargin: "0.00", cash: "940.00" });
    market.trade("asha", "bela", 1, "40", { symbol: "C980" });
    expect(obligations()).toEqual(["-40.00", "40.00"]);
    expect(market.account("amin").cash).toBe("940.00");
  });

  test("is held by a buy order, except for lots that close a written position", () => {
    const market = certainMarket(["C980"], { cash: "300" });
    const buy = (account, lots, price) => order(account, "buy", lots, price, { symbol: "C980" });
    expect(market.refusalOf(buy("amin", 16, "19"))).toEqual({
      code: "client-margin",
      needed: "304.00",
      free: "300.00",
    });
    market.hold("amin", 2, "C980");
    market.do(buy("bela", 2, "10"));
    expect(market.account("bela").orderMargin).toBe("0.00");
    market.do(buy("bela", 1, "11"));
    expect(market.account("bela").orderMargin).toBe("10.34");
  });

  test("is held at the top of the band by a purchase without a price, as the band moves", () => {
    const band = { initialPercent: "6", enhancedPercent: "3", minimum: null };
    const options = {
      contract: { initialMarginPercent: "3" },
      fields: { band },
      settings: { modelOptionPrices: true },
    };
    const market = certainMarket(["C980"], options);
    market.nextDay();
    market.do(order("amin", "buy", 2, undefined, { symbol: "C980", type: "stop", trigger: "70" }));
    expect(market.account("amin").orderMargin).toBe("160.00");
    market.do({ type: "risk.relax-band", symbol: "GOLD", percent: "3", reason });
    expect(market.account("amin").orderMargin).toBe("220.00");
  });
});

test("on each of the last mornings, holders are told what more their options in the money will need as futures", () => {
  const market = certainMarket(["C980", "C1200"], { fields: { expiryDate: "2027-01-17" } });
  market.hold("amin", 2, "C980");
  market.hold("asha", 2, "C1200");
  expect(alertsIn(market.nextDay(), "devolvement")).toEqual([]);
  const warning = {
    kind: "devolvement",
    member: "A",
    account: "amin",
    commodity: "GOLD",
    expiry: "2027-01-17",
    amount: "200.00",
  };
  expect(alertsIn(market.nextDay(), "devolvement")).toEqual([warning]);
  expect(alertsIn(market.nextDay(), "devolvement")).toEqual([warning]);
});

test("an option that is settled in cash brings no futures to warn of", () => {
  const market = certainMarket(["C980"], { fields: { expiryDate: "2027-01-12", settlement: "cash" } });
  market.hold("amin", 2, "C980");
  expect(alertsIn(market.nextDay(), "devolvement")).toEqual([]);
});
