// A lot of GOLD holds Tk 90.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact } from "../formats/decimals";
import { certainMarket } from "../testing/option-market";
import { RiskMarket } from "../testing/risk-market";
import { snapshotOf } from "../testing/snapshot";
import { order } from "../testing/test-market";

const preview = (market, orders) =>
  market.view("basket", { member: "A", userId: "dealer", tickets: orders.map(({ ticket }) => ticket) });

test("a basket holds the worst case of each account and contract, and changes nothing", () => {
  const market = new RiskMarket();
  market.hold("amin", 2);
  const before = snapshotOf(market.exchange);
  const basket = preview(market, [
    order("amin", "buy", 1, "990"),
    order("amin", "sell", 4, "1010"),
    order("amin", "sell", 4, "1011"),
    order("asha", "buy", 3, "990"),
    order("asha", "sell", 2, "1010"),
  ]);
  // Alone, they would hold 90, 0, 0, 270 and 180. Together Amin may go six short, which is four lots more.
  expect(basket).toMatchObject({ margin: "630.00", accounts: [{ margin: "360.00" }, { margin: "270.00" }] });
  expect(snapshotOf(market.exchange)).toEqual(before);
});

test("an order that fits alone is refused after those before it, and still counts in what is needed", () => {
  const market = new RiskMarket({ cash: "500" });
  const orders = [3, 3, 2, 0.5].map((lots) => order("amin", "buy", lots, "990"));
  const { rows, accounts } = preview(market, orders);
  expect(accounts).toMatchObject([{ margin: "720.00", free: "500.00" }]);
  expect(rows.map(({ refusal }) => refusal?.code)).toEqual(orders.map((one) => market.refusalOf(one)?.code));
  expect(rows[1].refusal).toEqual({ code: "client-margin", needed: "540.00", free: "500.00" });
});

test("the total is what the orders do hold once they rest, in futures and options", () => {
  const line = fc.record({
    account: fc.constantFrom("amin", "asha"),
    symbol: fc.constantFrom("GOLD", "C980"),
    side: fc.constantFrom("buy", "sell"),
    lots: fc.integer({ min: 1, max: 9 }),
  });
  const property = fc.property(fc.array(line, { minLength: 1 }), fc.constantFrom(-4, 3), (lines, held) => {
    const market = certainMarket(["C980"]);
    market.hold("amin", held);
    const orders = lines.map(({ account, symbol, side, lots }) => {
      const price = (symbol === "GOLD" ? 1000 : 20) + (side === "buy" ? -1 : 1);
      return order(account, side, lots, String(price), { symbol });
    });
    const { margin } = preview(market, orders);
    for (const one of orders) market.do(one);
    expect(Exact.sum(...["amin", "asha"].map((id) => market.account(id).orderMargin)).toFixed(2)).toBe(margin);
  });
  fc.assert(property, { numRuns: 30, seed: 1 });
});
