import { describe, expect, test } from "vitest";
import { deliveryTerms } from "../testing/risk-market";
import { contractSpec, FIRST_DATE, ofType, session, TestMarket } from "../testing/test-market";

const THURSDAY = "2027-01-14";

function poll({ exchange }, prices, round = 1) {
  const quotes = prices.map((price, index) => ({ panellist: String(index), price }));
  return {
    type: "price.publish-spot",
    commodity: "GOLD",
    date: exchange.date,
    basis: { method: "poll", round, quotes },
  };
}

function setting({ exchange }, price, symbol = "GOLD") {
  return { type: "price.set", symbol, date: exchange.date, basis: { method: "judgement", price }, reason: "A reason" };
}

/** Amin is long two lots from Bela at 1,000. */
function heldUntil(expiryDate, contract = {}, settings = { pollQuorum: 1 }) {
  const market = new TestMarket({ contract: { expiryDate, ...contract }, settings });
  market.do(session("regular"));
  market.trade("amin", "bela", 2, "1000");
  return market;
}

const pricesOf = (events) => ofType(events, "day-closed")[0].prices;

describe("the final price", () => {
  // Polls from E-4 to E0. That of E-4 never counts.
  test.each([
    ["1", ["500", "900", "990", "1020", "1050"], "1020"],
    ["1, without E-3", ["500", null, "990", "1020", "1050"], "1020"],
    ["2", ["500", "900", null, "1020", "1050"], "990"],
    ["3", ["500", "900", "990", null, "1050"], "980"],
    ["4", ["500", "900", null, null, "1050"], "975"],
    ["5", ["500", null, null, "1020", "1050"], "1035"],
    ["6", ["500", null, "991", null, "1050"], "1021"],
    ["7", ["500", null, null, null, "1050"], "1050"],
  ])("in case %s of reg. 29(1)(b)", (_, polls, price) => {
    const market = heldUntil(THURSDAY);
    const days = polls.map((spot) => {
      if (spot) market.do(poll(market, [spot]));
      return market.closeDay();
    });
    expect(pricesOf(days.at(-1))).toEqual([{ symbol: "GOLD", price }]);
    const cash = (1_000_000 + 2 * (Number(price) - 1000)).toFixed(2);
    expect(market.account("amin")).toMatchObject({ cash, free: cash, positions: [] });
    expect(market.view("memberRisk", { member: "A" }).clearing).toMatchObject({ used: "0.00", loss: "0.00" });
  });

  test("needs the expiry day's own poll, and takes that day's last", () => {
    const market = heldUntil("2027-01-11");
    market.do(poll(market, ["1000"]));
    market.closeDay();
    const refusal = { code: "no-final-price", symbol: "GOLD" };
    expect(market.try({ type: "day.close", date: "2027-01-11" }).refusal).toEqual(refusal);
    market.do(poll(market, ["900"]));
    market.do(poll(market, ["1010"], 2));
    expect(pricesOf(market.closeDay())[0].price).toBe("1005");
  });

  test("that the exchange sets prevails, and is recorded with what it replaced", () => {
    const market = heldUntil(FIRST_DATE);
    market.do(poll(market, ["1010"]));
    market.do(setting(market, "-20.5"));
    expect(ofType(market.closeDay(), "settlement-price")).toMatchObject([
      { price: "-21", final: true, status: "applied", replaced: "1000", reason: "A reason" },
    ]);
    expect(market.account("bela").cash).toBe("1002042.00");
  });

  test("of a contract quoted for another quantity is converted", () => {
    const market = heldUntil(FIRST_DATE);
    const tenGrams = { symbol: "GOLD10", contractSize: "10", quotationBase: "10", basePrice: "10000" };
    market.do({ type: "contract.list", spec: contractSpec({ ...tenGrams, expiryDate: FIRST_DATE }) });
    market.do(poll(market, ["1010.26"]));
    expect(pricesOf(market.closeDay()).map(({ price }) => price)).toEqual(["1010", "10103"]);
  });

  test("is the price at which a delivered contract is allocated", () => {
    const market = heldUntil(FIRST_DATE, { delivery: deliveryTerms(FIRST_DATE, THURSDAY) });
    market.do(poll(market, ["1010"]));
    market.closeDay();
    expect(market.exchange.depot.all("delivery")).toMatchObject([{ price: "1010" }]);
  });
});

describe("a poll", () => {
  test("needs its quorum, is published once, and cannot give an absurd price", () => {
    const market = heldUntil(THURSDAY, {}, {});
    const quotes = ["999", "1000", "1001", "1003", "7000"];
    expect(market.try(poll(market, quotes.slice(1))).refusal).toEqual({ code: "no-quorum", count: 4, least: 5 });
    expect(market.try(poll(market, Array(5).fill("100001"))).refusal.code).toBe("price-too-large");
    expect(ofType(market.do(poll(market, quotes)), "spot-price")[0].price).toBe("1001.3333");
    expect(market.try(poll(market, quotes)).refusal.code).toBe("poll-closed");
  });
});

describe("the price of a contract that has not traded", () => {
  function nextMorning() {
    const market = heldUntil(THURSDAY);
    expect(market.try(setting(market, "1030")).refusal.code).toBe("price-not-settable");
    market.closeDay();
    market.do(session("regular"));
    market.do(setting(market, "1030"));
    return market;
  }

  test("can be set, and is the next day's base", () => {
    const market = nextMorning();
    market.closeDay();
    expect(market.account("amin").cash).toBe("1000060.00");
    expect(market.quote().previousClose).toBe("1030");
    expect(ofType(market.closeDay(), "settlement-price")).toEqual([]);
  });

  test("lapses if it trades after all", () => {
    const market = nextMorning();
    market.trade("asha", "bela", 1, "1005");
    const events = market.closeDay();
    expect(ofType(events, "settlement-price")).toMatchObject([{ status: "lapsed" }]);
    expect(pricesOf(events)[0].price).toBe("1005");
  });

  test("is offered from the spot price, and from an active contract once that has closed", () => {
    const market = heldUntil(THURSDAY);
    const far = contractSpec({ symbol: "FAR", basePrice: "1012", expiryDate: "2027-03-24" });
    market.do({ type: "contract.list", spec: far });
    market.do(poll(market, ["990"]));
    const offers = () => market.view("settlementPrices").map((future) => future.offers);
    const carry = { method: "carry", spot: "990", interestPercent: market.exchange.settings.interestPercent, days: 73 };
    expect(offers()).toEqual([[carry]]);
    market.do(session("post-close"));
    expect(offers()).toEqual([[carry, { method: "spread", symbol: "GOLD", price: "1000", spread: "12" }]]);
  });
});
