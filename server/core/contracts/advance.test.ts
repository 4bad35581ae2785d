import { expect, test } from "vitest";
import { announcementOf } from "../announcement.schema";
import { certainMarket } from "../testing/option-market";
import { deliveryTerms, optionSpec, reason, RiskMarket } from "../testing/risk-market";
import { ofType } from "../testing/test-market";

const specOf = (market, symbol) => market.exchange.contracts.get(symbol).spec;
const expiries = (market) => [...market.exchange.contracts.values()].map(({ spec }) => spec.expiryDate);

function advance(market, expiryDate, { symbol = "GOLD", ...approval } = {}) {
  return { type: "contract.amend", spec: market.view("advancedSpec", { symbol, expiryDate }), reason, ...approval };
}

// The market's date is Sunday 10 January 2027.
const contract = { expiryDate: "2027-02-25" };

test("ten days' notice is enough, and nine needs the Commission's approval, which is announced", () => {
  const market = new RiskMarket({ contract });
  expect(market.refusalOf(advance(market, "2027-01-19"))).toEqual({
    code: "short-notice",
    days: 10,
    date: "2027-01-20",
  });
  market.do(advance(market, "2027-01-20"));
  const events = market.do(advance(market, "2027-01-19", { commissionApproval: "BSEC/12" }));
  expect(events.flatMap((event) => announcementOf(event) ?? [])).toEqual([
    {
      kind: "advance",
      symbol: "GOLD",
      from: "2027-01-20",
      to: "2027-01-19",
      options: 0,
      commissionApproval: "BSEC/12",
      reason,
    },
  ]);
  expect(market.view("advancedSpec", { symbol: "GOLD", expiryDate: "2027-01-19" }).code).toBe("not-earlier");
});

test("the notice is counted to the last trading day", () => {
  const market = new RiskMarket({ contract });
  market.do({ type: "calendar.set-day", day: { date: "2027-01-20", kind: "holiday", reason } });
  expect(market.refusalOf(advance(market, "2027-01-20"))).toMatchObject({ code: "short-notice", date: "2027-01-21" });
});

test("the delivery period moves too, though positions are open, and no other delivery term may", () => {
  const market = new RiskMarket({ contract: { ...contract, delivery: deliveryTerms("2027-02-21", "2027-03-01") } });
  market.hold("amin", 1);
  const command = advance(market, "2027-02-11");
  const spec = { ...command.spec, delivery: { ...command.spec.delivery, costs: "The buyer's" } };
  expect(market.refusalOf({ ...command, spec }).code).toBe("open-interest");
  market.do(command);
  expect(specOf(market, "GOLD").delivery).toMatchObject({ tenderStartDate: "2027-02-07", deliveryDate: "2027-02-15" });
});

test("an option takes its series with it, and a future the options that would outlive it", () => {
  const market = certainMarket(["C980", "P1100"], { contract, fields: { expiryDate: "2027-02-18" } });
  market.hold("amin", 2, "C980");
  market.do(advance(market, "2027-02-11", { symbol: "P1100" }));
  expect(expiries(market)).toEqual(["2027-02-25", "2027-02-11", "2027-02-11"]);
  market.do(advance(market, "2027-02-14"));
  expect(expiries(market)).toEqual(["2027-02-14", "2027-02-11", "2027-02-11"]);
  const events = market.do(advance(market, "2027-01-10", { commissionApproval: "BSEC/12" }));
  expect(ofType(events, "contract-amended")).toMatchObject([{ advance: { options: 2 } }]);
  market.do({
    type: "price.set",
    symbol: "GOLD",
    date: "2027-01-10",
    basis: { method: "judgement", price: "1100" },
    reason,
  });
  const before = Number(market.account("amin").cash);
  market.closeDay();
  expect(expiries(market)).toEqual([]);
  // Two calls at 980 gain 120 each, and cost 20 each.
  expect(Number(market.account("amin").cash) - before).toBe(200);
});

test("two series are not merged", () => {
  const market = certainMarket(["C980"], { contract, fields: { expiryDate: "2027-02-18" } });
  const spec = optionSpec(specOf(market, "GOLD"), "call", "980", { symbol: "EARLY", expiryDate: "2027-02-11" });
  market.do({ type: "contract.list", spec });
  expect(market.refusalOf(advance(market, "2027-02-04"))).toEqual({ code: "series-merge", symbol: "GOLD" });
});

test("a contract that is advanced out of its month keeps its place in the cycle", () => {
  const cycle = { prefix: "GOLD", months: 3, day: 31 };
  const february = { ...contract, symbol: "GOLD-FEB27", description: "Gold, Feb 2027", cycle };
  const market = new RiskMarket({ contract });
  market.do({ type: "contract.list", spec: { ...specOf(market, "GOLD"), ...february } });
  market.do(advance(market, "2027-01-10", { symbol: "GOLD-FEB27", commissionApproval: "BSEC/12" }));
  expect(ofType(market.closeDay(), "contract-listed")).toMatchObject([
    { spec: { symbol: "GOLD-MAY27", description: "Gold, May 2027", expiryDate: "2027-05-31" } },
  ]);
});
