import { expect, test } from "vitest";
import { matching, readTypedOrder } from "./palette-search";

test.each([
  ["buy 5 gold jan @ 1,37,200", { side: "buy", lots: 5, search: "gold jan", price: "137200" }],
  ["S ১০ cpo@-3.5", { side: "sell", lots: 10, search: "cpo", price: "-3.5" }],
  ["b 2", { side: "buy", lots: 2, search: "", price: undefined }],
  ["buy ticket", null],
  ["buy 0 gold", null],
  ["sell 1 gold @ high", null],
  ["basket 5", null],
])("%s", (text, order) => expect(readTypedOrder(text)).toEqual(order));

test("a search needs every word, and puts first what begins with it", () => {
  const items = [{ label: "Set an alert on gold" }, { label: "GOLD-JAN27" }, { label: "CPO", detail: "Palm oil" }];
  expect(matching(items, "gold")).toEqual([items[1], items[0]]);
  expect(matching(items, "oil palm")).toEqual([items[2]]);
});
