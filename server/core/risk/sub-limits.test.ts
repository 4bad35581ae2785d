import { expect, test } from "vitest";
import { RiskMarket } from "../testing/risk-market";
import { cashMovement, enrolment, lodging, ofType, opening, order } from "../testing/test-market";

const subLimit = (member, limit) => ({ type: "risk.set-sub-limit", member, limit });

test("a trading broker draws on its clearing member, within the sub-limit that only that member sets", () => {
  const market = new RiskMarket();
  const setUp = [
    enrolment("F", "full-clearing"),
    enrolment("T", "trading", "F"),
    lodging("F", "1000"),
    opening("T", "T"),
  ];
  for (const command of [...setUp, cashMovement("T", "T", "deposit", "9000")]) market.do(command);
  const limit = { of: "broker", broker: "T", margin: "450" };
  for (const member of ["A", "T"]) expect(market.refusalOf(subLimit(member, limit)).code).toBe("unknown-member");
  market.do(subLimit("F", limit));
  market.hold("T", 3);
  market.do(order("T", "buy", 2, "990"));
  expect(market.refusalOf(order("T", "buy", 1, "990"))).toEqual({
    code: "member-margin",
    limit: "sub-limit",
    needed: "90.00",
    free: "0.00",
  });
  market.do(subLimit("F", { ...limit, margin: null }));
  expect(market.refusalOf(order("T", "buy", 4, "990"))).toEqual({
    code: "member-margin",
    limit: "exposure",
    needed: "360.00",
    free: "350.00",
  });
});

test("a client's limit binds whatever its money, and lets it close out", () => {
  const market = new RiskMarket();
  market.hold("amin", 3);
  const limit = { of: "account", account: "amin", margin: "200" };
  expect(market.refusalOf(subLimit("B", limit)).code).toBe("unknown-account");
  market.do(subLimit("A", limit));
  expect(market.refusalOf(order("amin", "buy", 1, "990"))).toEqual({
    code: "client-limit",
    needed: "90.00",
    free: "-70.00",
  });
  expect(market.try(order("amin", "sell", 3, "1010")).ok).toBe(true);
});

test("a dealer's limits count each order, and the day's trades with what is open, through amendments", () => {
  const market = new RiskMarket();
  market.do(order("bela", "sell", 3, "1000"));
  market.do(subLimit("A", { of: "dealer", userId: "tester", orderValue: "4000", dayValue: "12000" }));
  const overLimit = (command) => {
    const { limit, needed, free } = market.refusalOf(command);
    return [limit, needed, free];
  };
  expect(overLimit(order("amin", "buy", 5, "990"))).toEqual(["order", "5000.00", "4000.00"]);
  market.do(order("amin", "buy", 3, "1000"));
  const [{ orderId }] = ofType(market.do(order("amin", "buy", 3, "990", { tif: "gtc" })), "order-accepted");
  const amend = (lots) => ({ type: "order.amend", member: "A", amendment: { orderId, lots } });
  market.do(order("asha", "buy", 3, "990"));
  expect(overLimit(amend(4))).toEqual(["day", "1000.00", "0.00"]);
  expect(overLimit(amend(5))).toEqual(["order", "5000.00", "4000.00"]);
  market.do(amend(2));
  market.nextDay();
  expect(market.view("memberRisk", { member: "A" }).dealers).toMatchObject([{ usedValue: "2000.00" }]);
});
