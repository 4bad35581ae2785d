import { describe, expect, test } from "vitest";
import { ClearingMarket, tariff } from "../testing/clearing-market";
import { pledging, reason, restriction, RiskMarket } from "../testing/risk-market";
import { cashMovement, enrolment, FIRST_DATE, lodging, ofType, opening, order, session } from "../testing/test-market";

const status = (account, to) => ({ type: "membership.set-account-status", member: "A", account, status: to, reason });
const register = (member, clients, amending = false) => ({
  type: "membership.register-clients",
  member,
  amending,
  clients,
});
const lotsOf = (market, account) => market.account(account).positions[0]?.netLots ?? 0;
const idOf = (events) => ofType(events, "order-accepted")[0].orderId;

describe("registering clients", () => {
  test("opens all of a list or none of it", () => {
    const market = new RiskMarket();
    const client = (id) => ({ id, name: id, ucc: id });
    expect(market.refusalOf(register("A", [client("new"), client("asha")]))).toEqual({ code: "duplicate", id: "asha" });
    expect(market.refusalOf(register("A", [client("new"), client("new")]))).toEqual({ code: "duplicate", id: "new" });
    expect(market.exchange.accounts.has("new")).toBe(false);
    expect(market.refusalOf(register("B", [client("asha")], true))).toEqual({ code: "unknown-account", id: "asha" });
  });

  test("makes one owner of two, with their resting orders and hedge limits", () => {
    const market = new RiskMarket();
    market.do({
      type: "risk.grant-hedge-limit",
      account: "bela",
      commodity: "GOLD",
      lots: 7,
      until: "2028-01-01",
      reason,
    });
    market.do(order("bela", "sell", 1, "1000"));
    market.do(register("A", [{ id: "asha", name: "Asha Begum", ucc: "asha", sameOwner: ["bela"] }], true));
    const { owner, name } = market.exchange.accounts.get("asha");
    expect([name, owner.accounts.map(({ id }) => id), owner.hedgeLimits.get("GOLD").lots]).toEqual([
      "Asha Begum",
      ["asha", "bela"],
      7,
    ]);
    expect(ofType(market.do(order("asha", "buy", 1, "1000")), "order-ended")).toMatchObject([{ reason: "self-trade" }]);
  });
});

describe("an account", () => {
  test("that is frozen loses its orders, only closes, and pays nothing out", () => {
    const market = new RiskMarket();
    market.hold("asha", 5);
    market.do(order("asha", "buy", 1, "990"));
    expect(ofType(market.do(status("asha", "frozen")), "order-ended")).toMatchObject([{ reason: "account-stopped" }]);
    const frozen = { code: "account-frozen", name: "asha" };
    expect(market.refusalOf(order("asha", "buy", 1, "990"))).toEqual(frozen);
    expect(market.refusalOf(order("asha", "sell", 6, "1010"))).toEqual(frozen);
    market.do(order("asha", "sell", 5, "1010"));
    expect(market.refusalOf(order("asha", "sell", 1, "1010"))).toEqual(frozen);
    expect(market.refusalOf(cashMovement("A", "asha", "withdrawal", "1"))).toEqual(frozen);
    market.do(cashMovement("A", "asha", "deposit", "1"));
    market.do(status("asha", "active"));
    market.do(order("asha", "buy", 1, "990"));
  });

  test("closes only when it is settled and empty, and then for good", () => {
    const market = new RiskMarket();
    market.hold("asha", 1);
    market.hold("asha", -1);
    expect(market.refusalOf(status("asha", "closed")).code).toBe("account-in-use");
    market.nextDay();
    expect(market.refusalOf(status("asha", "closed"))).toMatchObject({ code: "account-balance", amount: "1000000.00" });
    market.do(cashMovement("A", "asha", "withdrawal", "1000000"));
    market.do(status("asha", "closed"));
    for (const command of [
      order("asha", "buy", 1, "990"),
      cashMovement("A", "asha", "deposit", "1"),
      status("asha", "active"),
    ]) {
      expect(market.refusalOf(command).code).toBe("account-closed");
    }
  });
});

test("a broker's own account takes orders only from the dealers at its locations", () => {
  const market = new RiskMarket();
  const enable = (...dealers) =>
    market.do({
      type: "membership.set-own-trading",
      member: "A",
      locations: [{ address: "Agrabad", dealers }],
      ownAccount: { id: "A", name: "Own", ucc: "A" },
    });
  enable("tester");
  market.do(cashMovement("A", "A", "deposit", "1000000"));
  const orderId = idOf(market.do(order("A", "buy", 1, "990")));
  enable("another");
  expect(market.refusalOf(order("A", "buy", 1, "990"))).toEqual({ code: "own-location" });
  const clientOrder = idOf(market.do(order("asha", "buy", 1, "990")));
  for (const amendment of [
    { orderId, lots: 2 },
    { orderId: clientOrder, account: "A" },
  ]) {
    expect(market.refusalOf({ type: "order.amend", member: "A", amendment })).toEqual({ code: "own-location" });
  }
  market.do({ type: "order.cancel", member: "A", orderId });
});

test("the exchange cancels only the broker's own orders, and squares off no more than is held", () => {
  const market = new RiskMarket();
  const theirs = idOf(market.do(order("bela", "buy", 3, "990")));
  const cancel = (...orderIds) => ({ type: "membership.cancel-orders", member: "A", orderIds, reason });
  expect(market.refusalOf(cancel(theirs))).toEqual({ code: "not-open" });
  const own = idOf(market.do(order("asha", "buy", 1, "980")));
  expect(ofType(market.do(cancel(own, theirs)), "order-ended")).toMatchObject([{ orderId: own, reason: "on-behalf" }]);

  market.hold("asha", 2, "GOLD", "amin");
  market.do(order("asha", "sell", 2, "1020"));
  const reduce = (side, lots) => ({
    type: "membership.square-off",
    member: "A",
    legs: [{ account: "asha", symbol: "GOLD", side, lots }],
    reason,
  });
  expect(market.refusalOf(reduce("buy", 1))).toEqual({ code: "nothing-to-close" });
  expect(ofType(market.do(reduce("sell", 3)), "reduced-on-behalf")).toMatchObject([{ askedLots: 3, filledLots: 2 }]);
  expect([lotsOf(market, "asha"), market.account("asha").orderMargin]).toEqual([0, "0.00"]);
});

describe("a corrected client code", () => {
  function mistaken(options) {
    const market = new ClearingMarket({ ...options, settings: { bankFiles: false } });
    market.do(tariff(FIRST_DATE, { futuresChargePercent: "0.1" }));
    return market;
  }
  function correction(market, events, toAccount = "amin") {
    const fills = ofType(events, "trade").map(({ tradeId, lots, price, sell }) => ({
      tradeId,
      lots,
      price,
      otherAccount: sell.account,
    }));
    const trade = { date: market.exchange.date, symbol: "GOLD", side: "buy", fills };
    return { type: "membership.correct-client-code", member: "A", ...trade, fromAccount: "asha", toAccount, reason };
  }

  test("leaves both accounts as if the trade had been entered right", () => {
    const [wrong, right] = [mistaken(), mistaken()];
    wrong.do(correction(wrong, wrong.trade("asha", "bela", 4, "1010")));
    right.trade("amin", "bela", 4, "1010");
    const figures = (market) =>
      ["asha", "amin"].map((id) => [lotsOf(market, id), market.account(id).positionMargin, market.account(id).cash]);
    expect(figures(wrong)).toEqual(figures(right));
    expect(wrong.quote().volumeLots).toBe(4);
    for (const market of [wrong, right]) market.closeAt("1000");
    expect(figures(wrong)).toEqual(figures(right));
    // Tk 4,000 lost, and 0.1% of Tk 4,04,000.
    expect([wrong.account("asha").cash, wrong.account("amin").cash]).toEqual(["1000000000.00", "999995596.00"]);
  });

  test("cannot leave the wrong account with a position that it has no margin for", () => {
    const market = mistaken();
    const purchase = market.trade("asha", "bela", 10, "1000");
    market.trade("bela", "asha", 10, "1000");
    market.do(cashMovement("A", "asha", "withdrawal", "999990000"));
    expect(market.refusalOf(correction(market, purchase))).toMatchObject({ code: "client-margin", needed: "90000.00" });
  });

  test("waits until a custodian has rejected the trade", () => {
    const market = mistaken();
    market.do(enrolment("P", "clearing-participant"));
    market.do({ type: "clearing.appoint-custodian", member: "A", account: "asha", custodian: "P" });
    const corrected = correction(market, market.trade("asha", "bela", 1, "1000"));
    expect(market.refusalOf(corrected).code).toBe("custodial-trade");
    const ids = [...market.exchange.custodyTrades.keys()];
    market.do({ type: "clearing.decide-trades", member: "P", ids, decision: "rejected", note: "" });
    market.do(corrected);
  });

  test("is allowed once a quarter, on the day, to an account that has the margin and is not the seller", () => {
    const market = mistaken();
    market.do(opening("poor", "A"));
    const first = market.trade("asha", "bela", 1, "1000");
    expect(market.refusalOf(correction(market, first, "poor")).code).toBe("client-margin");
    expect(market.refusalOf(correction(market, first, "bela")).code).toBe("unknown-account");
    expect(market.refusalOf(correction(market, market.trade("asha", "amin", 1, "1000")))).toEqual({
      code: "self-trade",
    });
    const yesterday = correction(market, first);
    market.nextDay();
    expect(market.refusalOf(yesterday)).toEqual({ code: "correction-too-late" });
    market.do(correction(market, market.trade("asha", "bela", 1, "1000")));
    const again = correction(market, market.trade("asha", "bela", 1, "1000"));
    expect(market.refusalOf(again)).toEqual({ code: "corrected-this-quarter", date: "2027-04-01" });
  });
});

test("a clearing agreement moves with the broker's margin, to a member that has room for it", () => {
  const market = new RiskMarket();
  for (const id of ["F", "G"]) market.do(enrolment(id, "full-clearing"));
  for (const command of [
    lodging("F", "100000000"),
    enrolment("T", "trading", "F"),
    opening("T", "T"),
    cashMovement("T", "T", "deposit", "1000000"),
  ])
    market.do(command);
  market.hold("T", 10);
  const move = (clearedBy) => ({ type: "membership.move-agreement", member: "T", clearedBy });
  for (const id of ["A", "F", "T"]) expect(market.refusalOf(move(id))).toEqual({ code: "clearing-member" });
  expect(market.refusalOf(move("G")).code).toBe("clearer-has-no-room");
  market.do(lodging("G", "100000000"));
  market.do(move("G"));
  const used = (id) => market.exchange.members.get(id).risk.cleared.usedPaisa;
  expect([used("F"), used("G")]).toEqual([0n, BigInt(market.exchange.accounts.get("T").usedPaisa)]);
  expect(market.refusalOf({ type: "membership.surrender", member: "G", reference: "" })).toEqual({
    code: "still-clearing",
    name: "T",
  });
});

test.for(["normal", "risk-reduction", "square-off"])(
  "a broker's orders follow the mode of its new clearing member: %s",
  (mode) => {
    const market = new RiskMarket();
    for (const command of [
      ...["F", "G"].flatMap((id) => [enrolment(id, "full-clearing"), lodging(id, "100000000")]),
      enrolment("T", "trading", "F"),
      opening("T", "T"),
      cashMovement("T", "T", "deposit", "1000000"),
      order("T", "buy", 1, "1000"),
      restriction("G", "0", mode),
    ])
      market.do(command);
    const ended = ofType(market.do({ type: "membership.move-agreement", member: "T", clearedBy: "G" }), "order-ended");
    expect(ended.map(({ reason }) => reason)).toEqual(mode === "normal" ? [] : ["risk-reduction"]);
  },
);

test("a member changes its bank, or surrenders and has its deposits back, only when it owes nothing", () => {
  const market = new ClearingMarket();
  const settlementAccount = { bank: "Shalik Bank", routing: "098270202", number: "031000001" };
  const [move, surrender] = [
    { type: "membership.change-bank", member: "A", settlementAccount },
    { type: "membership.surrender", member: "A", reference: "Surrender" },
  ];
  market.do(lodging("A", "5000000", "base"));
  market.do(pledging("A", "fixed-deposit", "100000"));
  market.lose(20_000);
  expect(market.refusalOf(surrender).code).toBe("account-balance");
  market.closeDay();
  expect(market.refusalOf(move)).toEqual({ code: "dues-pending", name: "A", amount: "20000.00" });
  for (const id of ["amin", "asha"]) market.do(cashMovement("A", id, "withdrawal", market.account(id).cash));
  expect(market.refusalOf(surrender).code).toBe("dues-pending");
  market.pay("A");
  market.do(move);
  expect(market.view("membership", { member: "A" }).settlementAccount).toEqual(settlementAccount);
  market.do(session("regular"));
  market.do(surrender);
  expect([
    market.book("base-deposit", "A"),
    market.book("margin-deposit", "A"),
    market.exchange.members.get("A").risk.collateral,
  ]).toEqual([0, 0, []]);
  for (const command of [
    { type: "member.reinstate", member: "A" },
    opening("late", "A"),
    lodging("A", "1"),
    surrender,
  ]) {
    expect(market.refusalOf(command)).toEqual({ code: "surrendered", name: "A" });
  }
});
