import { expect, test } from "vitest";
import { reason } from "../../testing/risk-market";
import { cashMovement, contractSpec, session } from "../../testing/test-market";
import { command, delivered, DeliveryMarket, tenLotsOpen } from "../testing/delivery-market";

const funds = (market) => ["guarantee-fund", "protection-fund", "exchange-income"].map((book) => market.book(book));

function pollDays(market, prices) {
  for (const price of prices) {
    if (price) market.spot(price);
    market.nextDay();
  }
}

test("an agricultural default costs 4% and the mean of the three highest of the next five spots", () => {
  const market = tenLotsOpen({ contract: { category: "agri" } });
  market.until("2027-01-14");
  pollDays(market, ["2000", "1010", "990", "1040", "1030"]);
  expect([market.gain("amin"), market.held("amin")]).toEqual([0, 250_000]);
  pollDays(market, ["1020"]);
  expect([market.gain("amin"), market.gain("bela"), ...funds(market)]).toEqual([-70_000, 50_000, 17_500, 2_500, 0]);
  expect([market.held("amin"), market.book("delivery-money")]).toEqual([0, 0]);
});

test.each([
  [["1010", "990"], 40_000, 20_000],
  [["990", "980"], 30_000, 10_000],
])("another default, with spots of %j, costs %i", (spots, fine, compensation) => {
  const market = tenLotsOpen();
  market.until("2027-01-14");
  pollDays(market, spots);
  expect([market.gain("amin"), market.gain("bela"), ...funds(market)]).toEqual([-fine, compensation, 17_500, 2_500, 0]);
});

test("the next contract's close stands in for a missing spot", () => {
  const market = tenLotsOpen();
  market.until("2027-01-14");
  market.trade("asha", "bela", 1, "1025", { symbol: "NEXT" });
  pollDays(market, [null, "1010"]);
  expect(market.last("default").prices.map(({ price, from }) => [price, from])).toEqual([
    ["1025", "NEXT"],
    ["1010", null],
  ]);
  expect(market.gain("amin")).toBe(-55_000);
});

test.each([null, "request-withdrawal", "request-revalidation"])(
  "stock held back is wilful, under %s too",
  (request) => {
    const market = tenLotsOpen();
    const receipts = market.store("amin", 4);
    if (request) market.act("amin", request, { receipts, collector: "Driver", identity: "1" });
    market.until("2027-01-18");
    expect(market.last("default").fine).toMatchObject({ base: "30000.00", wilful: "12000.00", guarantee: "29500.00" });
  },
);

test("selling off the market is warned of and then fined, and a third default is a repeated one", () => {
  const market = new DeliveryMarket();
  const rounds = [
    ["GOLD", "2027-01-11", "2027-01-12"],
    ["SECOND", "2027-01-20", "2027-01-19"],
    ["THIRD", "2027-01-26", "2027-01-26"],
  ];
  for (const [symbol, soldOn, expiry] of rounds) {
    if (symbol !== "GOLD") {
      const terms = { symbol, contractSize: "100", band: null, launchDate: market.exchange.date };
      market.do({
        type: "contract.list",
        spec: contractSpec({ ...terms, ...delivered({ tenderStartDate: expiry }, expiry) }),
      });
      market.do(session("regular", symbol));
    }
    market.hold("amin", -1, symbol);
    const receipts = market.store("amin", 1);
    market.until(soldOn);
    market.act("amin", "transfer", { receipts, to: "asha", toName: "Asha" });
    market.until(market.exchange.calendar.addTradingDays(expiry, 4));
  }
  expect(market.records("default").map(({ warned, fine }) => [warned, fine.wilful, fine.repeated])).toEqual([
    [true, "0.00", "0.00"],
    [false, "3000.00", "0.00"],
    [false, "3000.00", "3000.00"],
  ]);
});

test("a buyer's fine is decided, within its delivery margin, and goes to the seller", () => {
  const market = tenLotsOpen();
  market.act("amin", "pay-in-early", { symbol: "GOLD", receipts: market.store("amin", 10) });
  market.do(cashMovement("B", "bela", "withdrawal", "9350000"));
  market.until("2027-01-18");
  const { id, ...record } = market.last("default");
  expect(record).toMatchObject({ account: "bela", status: "review", quantity: "400", margin: "100000.00" });
  expect(market.refusalOf(command("fine-buyer", { id, amount: "100000.01", reason })).code).toBe("above-cap");
  market.do(command("fine-buyer", { id, amount: "8000", reason }));
  expect([market.gain("amin"), market.book("account", "bela"), market.held("bela")]).toEqual([608_000, 42_000, 0]);
});

test("where both chose, a default costs 2.5% and 4%, and what was not matched settles in cash", () => {
  const market = tenLotsOpen({ terms: { mode: "both-choice" } });
  const receipts = market.store("amin", 10);
  market.until("2027-01-11");
  market.act("amin", "tender", { symbol: "GOLD", receipts });
  market.act("bela", "ask", { symbol: "GOLD", centre: "Dhaka", lots: 2 });
  market.do(cashMovement("B", "bela", "withdrawal", "9905000"));
  market.until("2027-01-17");
  expect(market.records("default")).toMatchObject([{ account: "bela", quantity: "200" }]);
  expect([market.book("account", "bela"), ...funds(market)]).toEqual([82_000, 4_000, 800, 8_200]);
  expect(market.records("receipt").filter(({ use }) => use)).toEqual([]);
});

test("a seller who may choose delivers what it tenders, and pays 0.5% on the rest", () => {
  const market = tenLotsOpen({ terms: { mode: "sellers-choice" } });
  const receipts = market.store("amin", 4);
  market.until("2027-01-11");
  market.act("amin", "tender", { symbol: "GOLD", receipts });
  market.until("2027-01-17");
  expect([market.gain("amin"), market.gain("bela"), ...funds(market)]).toEqual([397_000, -397_300, 0, 0, 300]);
});

test("an intention with no position behind it at the close is fined", () => {
  const market = tenLotsOpen({ terms: { allocation: "staggered" } });
  market.until("2027-01-11");
  market.act("amin", "tender", { symbol: "GOLD", receipts: market.store("amin", 2) });
  market.hold("amin", 9);
  market.nextDay();
  expect(market.records("delivery")).toMatchObject([{ lots: 1 }]);
  expect([market.last("default").cause, market.gain("amin")]).toEqual(["intention", -3_000]);
});

test("odd lots settle in cash, and their holders compensate a whole lot that they spoil", () => {
  const market = new DeliveryMarket({ standard: { lotQuantity: "400" } });
  market.hold("amin", -1);
  market.hold("asha", -3);
  market.until("2027-01-18");
  expect(market.records("delivery")).toEqual([]);
  expect(["amin", "asha", "bela"].map((id) => market.gain(id))).toEqual([-3_000, -9_000, 4_000]);
});
