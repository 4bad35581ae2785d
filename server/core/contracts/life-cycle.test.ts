import { describe, expect, test } from "vitest";
import { deliveryTerms } from "../testing/risk-market";
import { snapshotOf } from "../testing/snapshot";
import { contractSpec, FIRST_DATE, ofType, order, session, TestMarket } from "../testing/test-market";
import { contractSpecSchema } from "./contract.schema";

const reason = "Test";
const amend = (fields) => ({ type: "contract.amend", spec: contractSpec(fields), reason });
const list = (fields) => ({ type: "contract.list", spec: contractSpec(fields) });
const delist = { type: "contract.delist", symbol: "GOLD", reason };
const endings = (events) => ofType(events, "order-ended").map((event) => event.reason);

function openMarket(contract) {
  const market = new TestMarket({ contract });
  market.do(session("regular"));
  return market;
}

/** Gives the refusal, having checked that the command changed nothing. */
function refusalOf(market, command) {
  const before = snapshotOf(market.exchange);
  const { refusal } = market.try(command);
  expect(snapshotOf(market.exchange)).toEqual(before);
  return refusal;
}

describe("a specification", () => {
  test.each([
    [{ tick: "0.001" }, "tick tick-value"],
    [{ tick: "3", basePrice: "1000" }, "basePrice off-tick"],
    [{ basePrice: "100000001" }, "basePrice too-large"],
    [{ tick: "1234.5679", quotationBase: "1234.5679", basePrice: "0" }, "tick too-large"],
    [{ expiryDate: "2027-01-09" }, "expiryDate before-launch"],
  ])("with %j is refused: %s", (fields, problem) => {
    const { error } = contractSpecSchema.safeParse({ ...contractSpec(), ...fields });
    expect(error.issues.map(({ path, message }) => `${path} ${message}`)).toEqual([problem]);
  });
});

describe("listing", () => {
  test.each([
    [{}, "symbol-taken"],
    [{ symbol: "TEA", expiryDate: "2028-01-11" }, "tenure"],
    [{ symbol: "TEA", tick: "0.00001", contractSize: "1000" }, "tick-decimals"],
    [{ symbol: "TEA", launchDate: "2027-01-01", expiryDate: "2027-01-07" }, "date-past"],
  ])("%j is refused as %s", (fields, code) => {
    expect(refusalOf(new TestMarket(), list(fields)).code).toBe(code);
  });

  test("takes a tenure of exactly twelve months", () => {
    expect(new TestMarket().try(list({ symbol: "TEA", expiryDate: "2028-01-10" })).ok).toBe(true);
  });
});

describe("a material change", () => {
  test.each([{ tick: "2" }, { contractSize: "10" }, { maxOrderLots: 5 }, { grade: "999" }, { unit: "kg" }])(
    "to %j waits for nil open interest, and for the day's trades to be settled",
    (fields) => {
      const market = openMarket();
      market.trade("amin", "bela", 3, "1000");
      expect(refusalOf(market, amend(fields))).toEqual({ code: "open-interest", symbol: "GOLD", lots: 3 });
      market.trade("bela", "amin", 3, "1000");
      market.do(order("amin", "buy", 1, "990", { tif: "gtc" }));
      expect(refusalOf(market, amend(fields)).code).toBe("unsettled-trades");
      market.closeDay();
      expect(endings(market.do(amend(fields)))).toEqual(["contract-changed"]);
    },
  );

  test("of size restates the previous close, the band and the margin", () => {
    const market = openMarket();
    market.trade("amin", "bela", 1, "1013");
    market.trade("bela", "amin", 1, "1013");
    market.closeDay();
    market.do(amend({ tick: "5", contractSize: "10" }));
    const band = { low: "955", high: "1075" };
    expect(market.quote()).toMatchObject({
      previousClose: "1015",
      band,
      tickValue: "50.00",
      lotMargin: { long: "913.50", short: "913.50" },
    });
  });
});

describe("other changes", () => {
  test("to the margin reach open positions and orders at once", () => {
    const market = openMarket();
    market.trade("amin", "bela", 2, "1000");
    market.do(order("amin", "buy", 1, "990"));
    market.do(amend({ initialMarginPercent: "19" }));
    expect(market.account("amin")).toMatchObject({ positionMargin: "400.00", orderMargin: "200.00" });
  });

  test("to the band cancel only the orders that it leaves outside, and keep a market order's rest inside", () => {
    const market = openMarket();
    market.trade("amin", "bela", 1, "1050");
    market.do(order("amin", "buy", 1, "980"));
    market.do(order("amin", "buy", 1, "979"));
    const events = market.do(amend({ band: { initialPercent: "2", enhancedPercent: "1", minimum: null } }));
    expect(ofType(events, "order-ended")).toMatchObject([{ price: "979", reason: "outside-band" }]);
    const rested = market.do(order("asha", "buy", 1, undefined, { type: "market-to-limit" }));
    expect(ofType(rested, "order-queued")).toMatchObject([{ price: "1020" }]);
  });

  test("to the launch are taken only before it", () => {
    expect(refusalOf(openMarket(), amend({ basePrice: "900" })).code).toBe("already-launched");
    const market = new TestMarket({ contract: { launchDate: "2027-02-01" } });
    market.do(amend({ launchDate: FIRST_DATE, basePrice: "900" }));
    expect(market.quote().previousClose).toBe("900");
  });
});

describe("delisting", () => {
  test("needs nil open interest", () => {
    const market = openMarket();
    market.trade("amin", "bela", 1, "1000");
    expect(refusalOf(market, delist).code).toBe("open-interest");
  });

  test("ends the orders, frees their margin and retires the symbol", () => {
    const market = openMarket();
    market.do(order("amin", "buy", 1, "990", { tif: "gtc" }));
    expect(endings(market.do(delist))).toEqual(["contract-delisted"]);
    expect(market.account("amin").free).toBe("1000000.00");
    expect(refusalOf(market, list({})).code).toBe("symbol-taken");
    expect(refusalOf(market, order("amin", "buy", 1, "990")).code).toBe("unknown-contract");
  });
});

describe("expiry", () => {
  const closeFirstDay = { type: "day.close", date: FIRST_DATE };

  test("with open positions and no final price is refused, and trading goes on", () => {
    const market = openMarket({ expiryDate: FIRST_DATE });
    market.trade("amin", "bela", 2, "1000");
    expect(refusalOf(market, closeFirstDay)).toEqual({ code: "no-final-price", symbol: "GOLD" });
    market.trade("bela", "amin", 2, "1010");
    market.do(order("amin", "buy", 1, "990", { tif: "gtc" }));
    expect(endings(market.closeDay())).toEqual(["contract-expired"]);
    expect(market.quote()).toBeUndefined();
    expect(market.account("amin")).toMatchObject({ cash: "1000020.00", free: "1000020.00", positions: [] });
  });

  test("is refused while closing the auction would open positions", () => {
    const market = new TestMarket({ contract: { expiryDate: FIRST_DATE } });
    market.do(session("opening-auction"));
    market.trade("amin", "bela", 2, "1000");
    expect(refusalOf(market, closeFirstDay).code).toBe("no-final-price");
  });

  test("lists the next contract of its cycle, at the farthest one's price", () => {
    const cycle = { prefix: "GOLD", months: 3, day: 31 };
    const delivery = deliveryTerms(FIRST_DATE, "2027-01-12");
    const market = openMarket({ expiryDate: FIRST_DATE, description: "Gold, Jan 2027", cycle, delivery });
    market.do(list({ symbol: "GOLD-MAR27", expiryDate: "2027-03-31", basePrice: "1040", cycle }));
    const moved = { tenderStartDate: "2027-04-29", deliveryDate: "2027-05-02" };
    expect(ofType(market.closeDay(), "contract-listed")).toMatchObject([
      { spec: { description: "Gold, Apr 2027", launchDate: "2027-01-11", cycle, delivery: moved } },
    ]);
    // The 30th is a Friday.
    expect(market.quote("GOLD-APR27")).toMatchObject({ expiry: "2027-04-29", previousClose: "1040" });
  });

  test("leaves a next contract that was listed by hand", () => {
    const market = openMarket({ expiryDate: FIRST_DATE, cycle: { prefix: "GOLD", months: 1, day: 5 } });
    market.do(list({ symbol: "GOLD-FEB27", expiryDate: "2027-02-25" }));
    expect(ofType(market.closeDay(), "contract-listed")).toEqual([]);
    expect(market.quote("GOLD-FEB27").expiry).toBe("2027-02-25");
  });

  test("on a closed day moves to the trading day before", () => {
    const market = new TestMarket({ contract: { expiryDate: "2027-01-16" } });
    expect(market.quote().expiry).toBe("2027-01-14");
    for (const day of [11, 12, 13, 14]) {
      market.do({ type: "calendar.set-day", day: { date: `2027-01-${day}`, kind: "holiday", reason } });
    }
    expect(ofType(market.closeDay(), "contract-status")).toMatchObject([{ status: "expired" }]);
  });
});
