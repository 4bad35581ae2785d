import { describe, expect, test } from "vitest";
import { snapshotOf } from "../testing/snapshot";
import { alertsIn, reason, restriction, RiskMarket } from "../testing/risk-market";
import { cashMovement, enrolment, lodging, ofType, opening, order } from "../testing/test-market";

const target = (lots) => ({ member: "A", account: "amin", symbol: "GOLD", lots, reason });
const squareOff = (percent) => ({ type: "risk.square-off", member: "A", percent, reason });
const auction = (lots) => ({ type: "risk.open-auction", ...target(lots), low: "900", high: "990", minutes: 10 });
const tearUp = (lots) => ({ type: "risk.tear-up", ...target(lots) });
const tradesIn = (events) => ofType(events, "trade").map(({ buy, price, lots }) => [buy.account, price, lots]);
const lotsOf = (market, account) => market.account(account).positions[0].netLots;

/** Amin is long 10 lots against 5, 3 and 2, and all of A's exposure limit is blocked. */
function defaulted() {
  const market = new RiskMarket({ deposit: "10000" });
  for (const id of ["C", "D", "E"]) market.addBroker(id);
  for (const [other, lots] of Object.entries({ bela: 5, C: 3, D: 2 })) market.hold("amin", lots, "GOLD", other);
  market.do(restriction("A", "8000"));
  return market;
}

function atAuction(lots = 6) {
  const market = defaulted();
  market.do(squareOff(100));
  const [{ id: auctionId }] = ofType(market.do(auction(lots)), "auction-opened");
  const bid = (account, bidLots, price, member = account) => ({
    type: "order.bid",
    member,
    bid: { auctionId, account, lots: bidLots, price },
  });
  return { market, bid };
}

test("the tools need a default, come in their order, and start again with each default", () => {
  const market = defaulted();
  expect(market.refusalOf({ ...squareOff(100), member: "B" })).toEqual({ code: "not-in-default", name: "B" });
  expect(market.refusalOf(auction(1))).toEqual({ code: "tool-out-of-order", first: "square-off" });
  market.do(squareOff(100));
  expect(market.refusalOf(tearUp(1))).toEqual({ code: "tool-out-of-order", first: "auction" });
  market.do(auction(1));
  expect(market.refusalOf(tearUp(1))).toEqual({ code: "auction-under-way" });
  market.at("09:10:00");
  expect(market.refusalOf(tearUp(11))).toEqual({ code: "max-order", most: 10 });
  market.do(tearUp(1));
  market.do(restriction("A", "0", "square-off"));
  market.do(restriction("A", "8000"));
  expect(market.refusalOf(tearUp(1))).toEqual({ code: "tool-out-of-order", first: "auction" });
});

test("a square-off sells a share, rounded up, for what the book will pay, and leaves no order", () => {
  const market = defaulted();
  market.do(order("C", "buy", 1, "990"));
  market.do(order("E", "buy", 2, "950"));
  const events = market.do(squareOff(35));
  expect(tradesIn(events)).toEqual([
    ["C", "990", 1],
    ["E", "950", 2],
  ]);
  expect(alertsIn(events, "squared-off")).toMatchObject([{ member: "A", lots: 3, askedLots: 4 }]);
  expect(market.account("amin").realisedLoss).toBe("110.00");
  expect(market.exchange.orders.size).toBe(0);
});

describe("an auction", () => {
  test("goes to the best bids, then the earliest, each at its own price, and makes no market price", () => {
    const { market, bid } = atAuction();
    expect(market.refusalOf(bid("C", 1, "899"))).toEqual({ code: "auction-band", low: "900", high: "990" });
    expect(market.refusalOf(bid("asha", 1, "950", "A")).code).toBe("risk-reduction");
    for (const command of [bid("D", 6, "990"), bid("E", 3, "950"), bid("C", 5, "950"), bid("D", 2, "980")])
      market.do(command);
    expect(market.view("auctions", { member: "E" })).toMatchObject([{ defaulter: null, ownBids: [{ account: "E" }] }]);
    expect(tradesIn(market.at("09:10:00"))).toEqual([
      ["D", "980", 2],
      ["E", "950", 3],
      ["C", "950", 1],
    ]);
    expect(lotsOf(market, "amin")).toBe(4);
    expect(market.quote().last).toBe("1000");
    expect(market.refusalOf(bid("C", 1, "950"))).toEqual({ code: "auction-closed" });
  });

  test("passes over a bidder who can no longer afford it", () => {
    const { market, bid } = atAuction();
    market.do(bid("E", 6, "990"));
    market.do(bid("C", 2, "900"));
    market.do({ type: "risk.set-sub-limit", member: "E", limit: { of: "account", account: "E", margin: "539" } });
    expect(tradesIn(market.at("09:10:00"))).toEqual([["C", "900", 2]]);
  });

  test("takes nothing from a member that has paid up meanwhile", () => {
    const { market, bid } = atAuction();
    market.do(bid("E", 6, "990"));
    market.do(restriction("A", "0"));
    expect(ofType(market.at("09:10:00"), "auction-closed")).toMatchObject([{ lots: 0 }]);
  });
});

test("a tear-up is pro rata at the last settlement price, with 8% to the other side and 1% to the guarantee fund", () => {
  const { market } = atAuction();
  market.at("12:00:00");
  market.addBroker("F");
  market.trade("E", "F", 1, "960");
  market.trade("F", "E", 1, "960");
  // Seven lots share out as 3.5, 2.1 and 1.4.
  const events = market.do(tearUp(7));
  expect(tradesIn(events)).toEqual([
    ["C", "1000", 2],
    ["D", "1000", 1],
    ["bela", "1000", 4],
  ]);
  expect(alertsIn(events, "torn-up").map(({ amount }) => amount)).toEqual(["160.00", "80.00", "320.00", "-630.00"]);
  expect(market.clearing().blocked).toBe("8630.00");
  expect(snapshotOf(market.exchange).balances["guarantee-fund exchange"]).toBe(7000n);
  // The three lots that are left settle at 960.
  const [{ obligations }] = ofType(market.closeDay(), "day-closed");
  expect(obligations.slice(0, 4).map(({ amount }) => amount)).toEqual(["-750.00", "360.00", "200.00", "120.00"]);
  expect(market.account("amin").cash).toBe("999250.00");
  expect(market.clearing().blocked).toBe("8000.00");
});

test("a clearing member hears of an auction and a tear-up at its trading broker, but not whose account it was", () => {
  const market = new RiskMarket();
  const brokers = [enrolment("F", "full-clearing"), enrolment("T", "trading", "F"), lodging("F", "10000")];
  for (const command of [...brokers, opening("T", "T"), cashMovement("T", "T", "deposit", "9000")]) market.do(command);
  market.hold("T", 3);
  market.do(restriction("F", "8000"));
  const atT = { member: "F", account: "T" };
  market.do({ ...squareOff(100), member: "F" });
  market.do({ ...auction(3), ...atT });
  expect(alertsIn(market.at("09:10:00"), "auctioned")).toMatchObject([
    { member: "T", account: "T" },
    { member: "F", account: null, broker: "T", askedLots: 3 },
  ]);
  expect(alertsIn(market.do({ ...tearUp(3), ...atT }), "torn-up")).toMatchObject([
    { member: "B", account: "bela", amount: "240.00" },
    { member: "T", account: "T", amount: "-270.00" },
    { member: "F", account: null, broker: "T", amount: "-270.00" },
  ]);
});

test("after a square-off, the brokers on the other side can be directed to reduce, each by its share", () => {
  const market = defaulted();
  const direction = { type: "risk.direct-reduction", ...target(6) };
  expect(market.refusalOf(direction)).toEqual({ code: "tool-out-of-order", first: "square-off" });
  market.do(squareOff(100));
  const told = alertsIn(market.do(direction), "reduction-directed");
  expect(told.map(({ member, side, lots }) => `${member} ${side} ${lots}`).sort()).toEqual([
    "B short 3",
    "C short 2",
    "D short 1",
  ]);
  expect(lotsOf(market, "amin")).toBe(10);
});
