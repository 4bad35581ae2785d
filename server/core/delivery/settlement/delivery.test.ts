import { expect, test } from "vitest";
import { declaration, tariff } from "../../testing/clearing-market";
import { optionSpec, reason } from "../../testing/risk-market";
import { order, session } from "../../testing/test-market";
import { command, DeliveryMarket, tenLotsOpen } from "../testing/delivery-market";
import { draw } from "./draw";

const symbol = "GOLD";
const party = { name: "Agent", address: "Dhaka", taxNumber: "1", authority: "Letter 1" };

function paidInEarly(options, goods) {
  const market = tenLotsOpen(options);
  market.act("amin", "pay-in-early", { symbol, receipts: market.store("amin", 10, goods) });
  return market;
}

const farmers = (market, account = "amin") => market.do(command("set-farmers", { account, farmers: true, reason }));

const MODES = ["compulsory", "sellers-choice", "both-choice"];

test.each(
  MODES.flatMap((mode) => [
    [mode, "staggered", "2027-01-13"],
    [mode, "at-expiry", "2027-01-14"],
  ]),
)("%s, %s: goods go against money on %s", (mode, allocation, settleOn) => {
  const market = tenLotsOpen({ terms: { mode, allocation } });
  market.until("2027-01-11");
  market.act("amin", "tender", { symbol, receipts: market.store("amin", 10) });
  market.act("bela", "ask", { symbol, centre: "Dhaka", lots: 10 });
  market.until(settleOn);
  market.at("14:29:59");
  expect([market.owners()[0], market.held("amin"), market.held("bela")]).toEqual(["amin", 0, 250_000]);
  market.at("14:30:00");
  expect(market.owners()).toEqual(Array(10).fill("bela"));
  expect([market.gain("amin"), market.gain("bela"), market.held("bela")]).toEqual([1_000_000, -1_000_000, 0]);
  expect(market.records("default")).toEqual([]);
  expect(draw(market.last("draw").terms)).toEqual(market.last("draw").pairs);
});

test("intentions are taken on tender days, before the cut-off and within the position", () => {
  const market = tenLotsOpen({ terms: { intentionCutOff: "15:00:00" } });
  const ask = (lots) => market.by("bela", "ask", { symbol, centre: "Dhaka", lots });
  expect(market.refusalOf(ask(1)).code).toBe("intentions-closed");
  market.until("2027-01-11");
  market.do(ask(6));
  expect(market.refusalOf(ask(5))).toEqual({ code: "beyond-position", lots: 4 });
  market.at("15:00:00");
  const withdrawal = market.by("bela", "withdraw-intention", { id: market.last("intention").id });
  for (const late of [ask(1), withdrawal]) expect(market.refusalOf(late).code).toBe("intentions-closed");
});

test("a buyer who asked comes first, and otherwise a small one is drawn as often as a large one", () => {
  const tenders = [{ account: "seller", centre: "Dhaka", lots: 1 }];
  const longs = [
    { account: "large", lots: 1000 },
    { account: "small", lots: 1 },
  ];
  const smallWins = (asks) =>
    Array.from({ length: 2000 }, (_, seed) =>
      draw({ seed: String(seed), tenders, untendered: [], asks, longs, compels: true }),
    ).filter(([{ buyer }]) => buyer === "small").length;
  // Four standard deviations of a fair coin.
  expect(Math.abs(smallWins([]) - 1000)).toBeLessThan(90);
  expect(smallWins([{ account: "small", centre: "Dhaka", lots: 1 }])).toBe(2000);
});

test("early pay-in lifts margin from positions and orders, but not mark-to-market", () => {
  const market = tenLotsOpen();
  const receipts = market.store("amin", 12);
  expect(market.held("amin")).toBe(90_000);
  market.act("amin", "pay-in-early", { symbol, receipts });
  market.do(order("amin", "sell", 2, "1500"));
  expect(market.held("amin")).toBe(0);
  market.do(order("amin", "sell", 1, "1500"));
  expect(market.held("amin")).toBe(9_000);
  expect(market.refusalOf(market.by("amin", "release-early", { receipts: [receipts[0]] })).code).toBe("pay-in-binding");
  market.closeAt("1100");
  expect(market.gain("amin")).toBe(-100_000);
});

test.each([
  [{}, 100_000],
  [{ deferralCap: "60000" }, 60_000],
  [{ deferralTotalCap: "30000" }, 30_000],
])("a farmers' organisation's loss is deferred within %j, and comes out of the price", (settings, deferred) => {
  const market = paidInEarly({ settings });
  farmers(market);
  market.closeAt("1100");
  expect([market.gain("amin"), Math.abs(market.book("deferred-settlement"))]).toEqual([deferred - 100_000, deferred]);
  market.until("2027-01-17", "1100");
  expect([market.gain("amin"), market.book("deferred-settlement")]).toEqual([1_000_000, 0]);
});

test.each([
  [1_000_000, 10, "paid"],
  [450_000, 4, "lapsed"],
  [0, 0, "lapsed"],
])("a bank that pays %i takes %i lots", (taka, lots, status) => {
  const market = paidInEarly({ settings: { bankFiles: true } });
  market.until("2027-01-14");
  const debit = market.instruction("B", "delivery-pay-in");
  market.pay("B", "delivery-pay-in", taka);
  market.at("14:30:00");
  expect([debit.status, market.last("delivery").settledLots]).toEqual([status, lots]);
  expect(market.owners().filter((owner) => owner === "bela")).toHaveLength(lots);
  const credits = ["A", "B"].map((member) => Number(market.instruction(member, "delivery-pay-out")?.paisa ?? 0) / 100);
  expect(credits).toEqual([lots * 100_000, taka - lots * 100_000]);
});

test("bank files that are switched on during the day send that day's debit", () => {
  const market = paidInEarly();
  market.until("2027-01-14");
  market.do({ type: "settings.change", change: { bankFiles: true } });
  market.pay("B", "delivery-pay-in");
  expect(market.last("delivery").settledLots).toBe(10);
});

test("weight, grade and centre are made good, and tax follows on the whole", () => {
  const market = paidInEarly({}, { centre: "Khulna", quantity: "101", purity: "97" });
  market.do(tariff("2027-01-11", { deliveryTaxPercent: "5" }));
  market.until("2027-01-17");
  const { id, supplement } = market.last("delivery");
  expect(supplement).toEqual({ delivered: "1010", quantity: "10000.00", quality: "20200.00", location: "-5050.00" });
  market.act("amin", "name-seller", { id, party, taxed: true });
  market.until("2027-01-19");
  expect([market.gain("amin"), market.gain("bela")]).toEqual([1_076_407.5, -1_076_407.5]);
});

test("a late invoice and a query left standing each cost the seller by the day", () => {
  const market = paidInEarly();
  market.until("2027-01-21");
  const { id } = market.last("delivery");
  expect(market.refusalOf(market.by("bela", "name-buyer", { id, party })).code).toBe("deadline-past");
  market.act("amin", "name-seller", { id, party, taxed: false });
  market.act("amin", "issue-invoice", { id, number: "1" });
  market.act("bela", "query-invoice", { id, reason });
  market.until("2027-01-26");
  expect(market.book("guarantee-fund")).toBe(10_000);
  market.act("amin", "issue-invoice", { id, number: "2" });
  market.nextDay();
  market.act("bela", "clear-query", { id });
  market.nextDay();
  expect(market.last("delivery")).toMatchObject({ status: "complete", invoice: { lateFees: "15000.00" } });
});

test.each(["0", "-20"])("at a price of %s the goods pass, and the seller has had its contract price", (price) => {
  const market = paidInEarly();
  market.until("2027-01-17", price);
  expect([market.owners()[9], market.gain("amin"), market.gain("bela")]).toEqual(["bela", 1_000_000, -1_000_000]);
});

test("options that devolve on the future's last day are delivered", () => {
  const market = new DeliveryMarket();
  const future = market.exchange.contracts.get(symbol).spec;
  for (const strike of ["900", "1000"]) market.do({ type: "contract.list", spec: optionSpec(future, "call", strike) });
  market.do(session("regular", "C900"));
  market.trade("bela", "amin", 2, "100", { symbol: "C900" });
  market.until("2027-01-13");
  expect(market.records("delivery")).toMatchObject([{ seller: "amin", buyer: "bela", lots: 2 }]);
});

function port(market, member, account, to) {
  market.do(declaration(member));
  const events = market.do({
    type: "clearing.move-clients",
    member,
    to,
    accounts: [account],
    brokers: [],
    cashPercent: 100,
    reason,
  });
  return events.find(({ type }) => type === "client-moved").to;
}

test("a defaulter's client takes its goods, its deferral and its consignments with it", () => {
  const market = paidInEarly();
  farmers(market);
  market.closeAt("1100");
  market.request("amin", 1);
  const moved = port(market, "A", "amin", "B");
  expect([market.held(moved), market.last("consignment").account]).toEqual([0, moved]);
  market.until("2027-01-17", "1100");
  expect([market.book("account", "amin"), market.gain(moved), market.owners()[0]]).toEqual([0, 1_000_000, "bela"]);
});

test("compensation follows a buyer who has been moved", () => {
  const market = tenLotsOpen();
  market.until("2027-01-17");
  const moved = port(market, "B", "bela", "A");
  market.nextDay();
  expect([market.book("account", "bela"), market.gain(moved)]).toEqual([0, 10_000]);
});

test("a buyer who is moved on the day of the pay-in is debited at its new clearing member", () => {
  const market = paidInEarly({ settings: { bankFiles: true } });
  market.until("2027-01-13");
  market.do(declaration("B"));
  market.nextDay();
  market.do({
    type: "clearing.move-clients",
    member: "B",
    to: "A",
    accounts: ["bela"],
    brokers: [],
    cashPercent: 100,
    reason,
  });
  market.pay("A", "delivery-pay-in");
  expect(market.last("delivery").settledLots).toBe(10);
});
