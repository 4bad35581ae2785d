import { describe, expect, test } from "vitest";
import { optionSpec } from "../testing/risk-market";
import { contractSpec, FIRST_DATE, ofType, session, TestMarket } from "../testing/test-market";
import { moneynessOf } from "./exercise";

const STRIKES = ["900", "950", "1000", "1050", "1100", "1150"];

/** GOLD stands at 1,000, with calls and puts that expire today. */
function expiringMarket({ contract = {}, option = {}, settings } = {}) {
  const market = new TestMarket({ contract, settings });
  for (const right of ["call", "put"]) {
    for (const strike of STRIKES) {
      const fields = { band: null, expiryDate: FIRST_DATE, ...option };
      market.do({ type: "contract.list", spec: optionSpec(contractSpec(contract), right, strike, fields) });
    }
  }
  market.do(session("regular"));
  return market;
}

function instruction(account, symbol, kind, lots, member = "A") {
  return { type: "option.instruct", member, instruction: { account, symbol, kind, lots } };
}

const heldBy = (market, id) =>
  Object.fromEntries(market.account(id).positions.map((held) => [held.symbol, held.netLots]));

test.each([
  [0, 1010, "in in at out out out"],
  [0, 1025, "in in at at out out"],
  [1, 1010, "in at at at out out"],
  [1, 1025, "in in at at out out"],
  [2, 1025, "in at at at at out"],
  [2, 700, "at at at out out out"],
])("with %i strikes close to the money, calls at a price of %i stand: %s", (closeToMoneyStrikes, price, expected) => {
  const { exchange } = expiringMarket({ settings: { closeToMoneyStrikes } });
  const standing = (right) =>
    STRIKES.map((strike) => moneynessOf(exchange, exchange.contracts.get(right + strike), price));
  expect(standing("C").join(" ")).toBe(expected);
  expect(standing("P")).toEqual(standing("C").map((call) => ({ in: "out", at: "at", out: "in" })[call]));
});

describe("an instruction", () => {
  test("is only for a holder's own lots, on the last day", () => {
    const market = expiringMarket();
    market.trade("amin", "bela", 5, "20", { symbol: "C1000" });
    const refusalOf = (...terms) => market.try(instruction(...terms)).refusal;
    expect(refusalOf("amin", "C1000", "exercise", 6)).toEqual({ code: "not-held", symbol: "C1000", lots: 5 });
    expect(refusalOf("bela", "C1000", "abandon", 1, "B")).toEqual({ code: "not-held", symbol: "C1000", lots: 0 });
    expect(refusalOf("amin", "C1000", "exercise", 1, "B").code).toBe("unknown-account");
    expect(refusalOf("amin", "GOLD", "exercise", 1).code).toBe("not-exercisable");
    const early = expiringMarket({ option: { expiryDate: "2027-01-11" } });
    early.trade("amin", "bela", 5, "20", { symbol: "C1000" });
    expect(early.try(instruction("amin", "C1000", "exercise", 1)).refusal.code).toBe("not-exercisable");
  });

  test("replaces the last, and covers no more than is still held at the close", () => {
    const market = expiringMarket();
    market.trade("amin", "bela", 5, "20", { symbol: "C1000" });
    market.trade("asha", "bela", 5, "20", { symbol: "C1000" });
    market.do(instruction("amin", "C1000", "exercise", 5));
    market.do(instruction("asha", "C1000", "exercise", 4));
    market.do(instruction("asha", "C1000", "exercise", 0));
    market.trade("bela", "amin", 2, "20", { symbol: "C1000" });
    expect(ofType(market.closeDay(), "option-expired")).toMatchObject([{ moneyness: "at", openLots: 8, lots: 3 }]);
    expect(["amin", "asha", "bela"].map((id) => heldBy(market, id))).toEqual([{ GOLD: 3 }, {}, { GOLD: -3 }]);
  });
});

test("a put devolves into a short future at the strike, by a trade that makes no price", () => {
  const market = expiringMarket();
  market.trade("amin", "bela", 2, "90", { symbol: "P1100" });
  const events = market.closeDay();
  const sides = { buy: { account: "bela" }, sell: { account: "amin" } };
  expect(ofType(events, "trade")).toMatchObject([{ board: "devolvement", price: "1100", lots: 2, ...sides }]);
  expect(market.account("amin")).toMatchObject({ cash: "1000020.00", positionMargin: "180.00" });
  expect(market.quote()).toMatchObject({ previousClose: "1000", openInterestLots: 2 });
});

test("an option settled in cash pays the difference, opens no future, and never costs its holder more", () => {
  const market = expiringMarket({ option: { settlement: "cash" } });
  market.trade("amin", "bela", 3, "90", { symbol: "C900" });
  market.trade("asha", "bela", 1, "10", { symbol: "C1000" });
  market.do(instruction("asha", "C1000", "exercise", 1));
  market.do({
    type: "price.set",
    symbol: "GOLD",
    date: FIRST_DATE,
    basis: { method: "judgement", price: "990" },
    reason: "x",
  });
  market.closeDay();
  expect(["amin", "asha", "bela"].map((id) => market.account(id))).toMatchObject([
    { cash: "1000000.00", positions: [] },
    { cash: "999990.00", positions: [] },
    { cash: "1000010.00", positions: [] },
  ]);
});

test("options that expire with their future are settled at its final price", () => {
  const market = expiringMarket({ contract: { expiryDate: FIRST_DATE } });
  market.trade("amin", "bela", 2, "50", { symbol: "C950" });
  expect(market.try({ type: "day.close", date: FIRST_DATE }).refusal.code).toBe("no-final-price");
  market.do({
    type: "price.set",
    symbol: "GOLD",
    date: FIRST_DATE,
    basis: { method: "judgement", price: "1040" },
    reason: "x",
  });
  market.closeDay();
  expect(market.account("amin")).toMatchObject({ cash: "1000080.00", free: "1000080.00", positions: [] });
  expect(market.exchange.contracts.size).toBe(0);
});

test("devolved lots pass a position limit unrecorded until the second close after expiry", () => {
  const market = expiringMarket({ contract: { clientLimitLots: 4 } });
  market.trade("amin", "bela", 6, "100", { symbol: "C900" });
  const breaches = () => ofType(market.closeDay(), "risk-alert").filter(({ alert }) => alert.kind === "position-limit");
  expect([breaches(), breaches()]).toEqual([[], []]);
  const breach = (account) => ({ alert: { account, lots: 6, limitLots: 4 } });
  expect(breaches()).toMatchObject([breach("amin"), breach("bela")]);
});
