// A lot of GOLD is worth Tk 1,000, with Tk 80 of initial margin and Tk 10 of extreme loss margin.
import { describe, expect, test } from "vitest";
import { timeOf } from "../formats/time";
import { deliveryTerms, marginTerms, RiskMarket } from "../testing/risk-market";
import { order } from "../testing/test-market";

const MONTHS = [
  { symbol: "JAN", expiryDate: "2027-01-28" },
  { symbol: "FEB", expiryDate: "2027-02-25", basePrice: "2000" },
  { symbol: "MAR", expiryDate: "2027-03-31" },
];

function holding(lots, options) {
  const market = new RiskMarket(options);
  for (const [symbol, netLots] of Object.entries(lots)) market.hold("amin", netLots, symbol);
  return market;
}

const marginOf = (market) => market.account("amin").positionMargin;

/** The figure on each of the next trading days, today's first. */
function daily(market, days, figure) {
  return Array.from({ length: days }, (_, day) => {
    if (day > 0) market.nextDay();
    return figure();
  });
}

describe("a future's margins", () => {
  test("add up by side", () => {
    const market = holding({ GOLD: 3 });
    market.do(marginTerms({ additionalPercent: "2", adHocLongPercent: "0.5", adHocShortPercent: "4" }));
    const parts = { initial: "240.00", extremeLoss: "30.00", additional: "60.00" };
    expect(market.margin("amin").portfolios).toMatchObject([{ ...parts, adHoc: "15.00", total: "345.00" }]);
    expect(market.margin("bela").portfolios).toMatchObject([{ ...parts, adHoc: "120.00", total: "450.00" }]);
  });

  test("round up on each lot, and the spread benefit rounds down", () => {
    const market = new RiskMarket({
      contract: { basePrice: "101", initialMarginPercent: "8.01", extremeLossPercent: "0.01" },
    });
    expect(market.lot()).toMatchObject({ initialPaisa: 810, extremeLossPaisa: 2, spreadBenefitPaisa: 607 });
  });

  test("rise by 1.5% on each of the last five trading days", () => {
    const market = new RiskMarket({ settings: { preExpiryMargins: true }, contract: { expiryDate: "2027-01-18" } });
    market.hold("amin", 1);
    const margins = ["90.00", "90.00", "105.00", "120.00", "135.00", "150.00", "165.00"];
    expect(daily(market, 7, () => marginOf(market))).toEqual(margins);
  });

  test("rise by 3% on each day of the tender period, in place of the pre-expiry margin", () => {
    const contract = { expiryDate: "2027-01-17", delivery: deliveryTerms("2027-01-13", "2027-01-18") };
    const market = new RiskMarket({ settings: { preExpiryMargins: true }, contract });
    expect(daily(market, 6, () => market.lot().expiryPaisa)).toEqual([0, 1500, 3000, 4500, 6000, 9000]);
  });
});

describe("an order", () => {
  test("that turns a position round holds what the other side costs more", () => {
    const market = holding({ GOLD: 10 }, { cash: "1500" });
    market.do(marginTerms({ adHocShortPercent: "20" }));
    expect(market.refusalOf(order("amin", "sell", 20, "1000"))).toEqual({
      code: "client-margin",
      needed: "2000.00",
      free: "600.00",
    });
    market.do(order("amin", "sell", 15, "1000"));
    expect(market.account("amin").orderMargin).toBe("550.00");
  });

  test("holds full margin on lots beyond the position, even on the cheaper side", () => {
    const market = holding({ GOLD: 10 });
    market.do(marginTerms({ adHocLongPercent: "20" }));
    market.do(order("amin", "sell", 22, "1000"));
    expect(market.account("amin").orderMargin).toBe("180.00");
  });
});

describe("spreads", () => {
  test("pair nearest first, with 75% off each leg's initial margin and nothing off extreme loss", () => {
    const [portfolio] = holding({ JAN: 2, FEB: -1, MAR: -3 }, { listed: MONTHS }).margin("amin").portfolios;
    expect(portfolio.futures.map(({ pairedLots }) => pairedLots)).toEqual([2, 1, 1]);
    expect(portfolio).toMatchObject({
      initial: "560.00",
      spreadBenefit: "300.00",
      extremeLoss: "70.00",
      total: "330.00",
    });
  });

  test("pay no additional or ad hoc margin on paired lots", () => {
    const market = holding({ JAN: 3, MAR: -2 }, { listed: MONTHS });
    market.do(marginTerms({ additionalPercent: "2", adHocLongPercent: "1", adHocShortPercent: "4" }));
    expect(market.margin("amin").portfolios).toMatchObject([{ additional: "20.00", adHoc: "10.00", total: "240.00" }]);
  });

  test("need the first three expiries, one commodity and opposite sides", () => {
    expect(marginOf(holding({ JAN: 1, GOLD: -1 }, { listed: MONTHS }))).toBe("180.00");
    expect(marginOf(holding({ JAN: 1, MAR: 1 }, { listed: MONTHS }))).toBe("180.00");
    expect(marginOf(holding({ TIN: 1, GOLD: -1 }, { listed: [{ symbol: "TIN", commodity: "TIN" }] }))).toBe("180.00");
  });

  test.each([
    [-9, "171.00"],
    [-10, "60.00"],
    [-13, "87.00"],
  ])("pair a lot with %i of a variant a tenth its size by quantity", (lots, margin) => {
    expect(marginOf(holding({ GOLD: 1, MINI: lots }, { listed: [{ symbol: "MINI", contractSize: "0.1" }] }))).toBe(
      margin,
    );
  });

  test.each([
    ["Aman", "60.00"],
    ["Boro", "180.00"],
  ])("pair an Aman crop with %s only within the season", (cropSeason, margin) => {
    const options = { contract: { category: "agri", cropSeason: "Aman" }, listed: [{ ...MONTHS[0], cropSeason }] };
    expect(marginOf(holding({ GOLD: 1, JAN: -1 }, options))).toBe(margin);
  });

  test.each([
    ["expiry day", { expiryDate: "2027-01-11" }],
    ["first tender day", { delivery: deliveryTerms("2027-01-11", "2027-01-31") }],
  ])("end on a leg's %s, while it keeps the fourth expiry out", (_, terms) => {
    const market = holding({ JAN: 1, MAR: -1 }, { listed: [{ ...MONTHS[0], ...terms }, ...MONTHS.slice(1)] });
    expect(daily(market, 2, () => marginOf(market))).toEqual(["60.00", "180.00"]);
    expect(market.lot().spreadGroup).toBeNull();
  });
});

test("realised losses are on average prices, offset within a client, and not between clients", () => {
  const market = new RiskMarket({ listed: [{ symbol: "TIN", commodity: "TIN" }] });
  market.trade("amin", "bela", 2, "1000");
  market.trade("amin", "bela", 1, "1001");
  market.trade("bela", "amin", 1, "990");
  expect(market.account("amin").realisedLoss).toBe("10.33");
  for (const [account, price] of [
    ["amin", "1004"],
    ["asha", "1050"],
  ]) {
    market.trade(account, "bela", 1, "1000", { symbol: "TIN" });
    market.trade("bela", account, 1, price, { symbol: "TIN" });
  }
  expect(market.clearing().used).toBe("186.33");
});

test("parameters take the last price every two hours and the settlement price overnight, and each set is kept", () => {
  const market = new RiskMarket({ settings: { riskRefreshMinutes: 120 } });
  market.exchange.takeChanges();
  market.trade("amin", "bela", 1, "1050");
  market.at("10:59:59");
  expect(marginOf(market)).toBe("90.00");
  market.at("13:30:00");
  expect(marginOf(market)).toBe("94.50");
  market.trade("asha", "bela", 1, "1000");
  market.trade("asha", "bela", 1, "1020");
  market.closeDay();
  const kept = market.exchange.takeChanges().riskParameters;
  expect(kept.map(({ cause, at, risk }) => [cause, timeOf(at), risk.price])).toEqual([
    ["timed", "11:00:00", "1050"],
    ["timed", "13:00:00", "1050"],
    ["start-of-day", "13:30:00", "1010"],
  ]);
  expect(new Set(kept.map(({ setId }) => setId)).size).toBe(3);
});
