// Tk 1,125 of cash gives A an exposure limit of Tk 900, so each lot of GOLD uses 10% of it.
import { describe, expect, test } from "vitest";
import { timeOf } from "../formats/time";
import { alertsIn, reason, restriction, RiskMarket } from "../testing/risk-market";
import { lodging, ofType, order } from "../testing/test-market";

const tightMarket = (contract) => new RiskMarket({ deposit: "1125", contract });
const levels = (events, kind) => alertsIn(events, kind).map(({ percent }) => percent);
const call = (amount, dueTime) => ({ type: "risk.call-margin", member: "A", amount, dueTime, reason });
const ioc = { tif: "ioc" };

test("each level of margin alerts once on the way up, and again only after a fall below it", () => {
  const market = tightMarket();
  const alerts = [5, 1, 1, -2, 4].map((lots) => levels(market.hold("amin", lots), "margin-level"));
  expect(alerts).toEqual([[], [60], [], [], [60, 75, 90]]);
});

test("a loss alerts against cash, starts risk reduction at 90% of the exposure limit, and square-off at all the cash", () => {
  const market = tightMarket({ band: null });
  market.hold("amin", -1);
  market.do(lodging("A", "-125"));
  market.addBroker("C");
  const path = ["1699", "1700", "1720", "1999", "2000", "1680", "1679"].map((price) => [
    levels(market.trade("C", "bela", 1, price), "loss-level"),
    market.clearing().mode,
  ]);
  expect(path).toEqual([
    [[], "normal"],
    [[70], "normal"],
    [[], "risk-reduction"],
    [[80, 90], "risk-reduction"],
    [[], "square-off"],
    [[], "risk-reduction"],
    [[], "normal"],
  ]);
});

describe("risk reduction", () => {
  test("cancels every order, takes only IOC orders without a trigger, and carries overnight", () => {
    const market = tightMarket();
    market.do(order("asha", "buy", 1, "950", { tif: "gtc" }));
    expect(ofType(market.hold("amin", 9), "order-ended").at(-1)).toMatchObject({
      account: "asha",
      reason: "risk-reduction",
    });
    market.nextDay();
    const refusal = { code: "risk-reduction", mode: "risk-reduction", name: "A" };
    expect(market.refusalOf(order("amin", "sell", 1, "1000"))).toEqual(refusal);
    expect(market.refusalOf(order("amin", "sell", 1, undefined, { ...ioc, type: "stop", trigger: "990" }))).toEqual(
      refusal,
    );
    expect(market.try(order("asha", "buy", 1, "1000", ioc)).ok).toBe(true);
  });

  test.each(["0", "2000"])("ends with the cash that the member is told of, when Tk %s is blocked", (blocked) => {
    const market = tightMarket();
    market.hold("amin", 9);
    market.do(restriction("A", blocked));
    const { cashToRecover } = market.clearing();
    // 810 ÷ 85% ÷ 80% is 1,191.18.
    expect(Number(cashToRecover)).toBe(67 + blocked * 1.25);
    market.do(lodging("A", String(cashToRecover - 1)));
    expect(market.clearing().mode).toBe("risk-reduction");
    market.do(lodging("A", "1"));
    expect(market.clearing().mode).toBe("normal");
  });
});

test("square-off takes only an IOC order against a position and no larger than it", () => {
  const market = tightMarket();
  market.hold("amin", 10);
  const orders = [
    order("amin", "sell", 10, "1000", ioc),
    order("amin", "sell", 11, "1000", ioc),
    order("asha", "sell", 1, "1000", ioc),
  ];
  expect(orders.map((command) => market.refusalOf(command)?.mode)).toEqual([undefined, "square-off", "square-off"]);
});

test("an imposed mode holds whatever the utilisation, until it is lifted", () => {
  const market = tightMarket();
  const modes = ["square-off", "risk-reduction", "normal"];
  expect(modes.map((mode) => alertsIn(market.do(restriction("A", "0", mode)), "mode")[0].mode)).toEqual(modes);
});

test("a third breach within thirty days is a repeated one", () => {
  const market = tightMarket();
  market.hold("amin", 5);
  const breach = () => {
    const events = [restriction("A", "450"), restriction("A", "500"), restriction("A", "0")].flatMap((command) =>
      market.do(command),
    );
    return alertsIn(events, "repeated-breach").map(({ count }) => count);
  };
  const waitUntil = (date) => {
    while (market.exchange.date < date) market.nextDay();
  };
  expect([breach(), breach()]).toEqual([[], []]);
  waitUntil("2027-02-08");
  expect(breach()).toEqual([3]);
  waitUntil("2027-02-09");
  expect(breach()).toEqual([]);
});

describe("a margin call", () => {
  test("is met by cash, oldest first, and one that is overdue means square-off only", () => {
    const market = tightMarket();
    expect(market.refusalOf(call("1", "09:00:00")).code).toBe("validity");
    market.do(call("100", "12:00:00"));
    market.do(call("50", "11:00:00"));
    expect(alertsIn(market.do(lodging("A", "120")), "call-met")).toMatchObject([{ amount: "100.00" }]);
    market.at("10:59:59");
    expect(market.clearing().mode).toBe("normal");
    expect(alertsIn(market.at("11:00:00"), "call-overdue")).toMatchObject([{ amount: "30.00" }]);
    expect(market.clearing()).toMatchObject({ mode: "square-off", inDefault: true });
    market.do(lodging("A", "30"));
    expect(market.clearing()).toMatchObject({ mode: "normal", calls: [] });
  });

  test("falls due in a mock exchange's night without moving its morning, and can be withdrawn", () => {
    const market = tightMarket();
    market.do(call("100", "20:00:00"));
    expect(alertsIn(market.closeDay(), "call-overdue")).toHaveLength(1);
    expect(timeOf(market.exchange.now)).toBe("09:00:00");
    market.do({ type: "risk.withdraw-call", member: "A", callId: market.clearing().calls[0].id, reason });
    expect(market.clearing().mode).toBe("normal");
  });
});
