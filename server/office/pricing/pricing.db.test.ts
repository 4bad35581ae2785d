import { expect, test } from "vitest";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const reason = "The market was closed.";
const goldOf = ({ polls }) => polls.find(({ code }) => code === "GOLD");
const approve = (person, { approvalId }) => person.approvals.decide({ id: approvalId, decision: "approved" });

test("a panellist quotes, sees no other quote, and cannot quote in a closed poll or off their panel", async () => {
  const { as, operator, anyone, date, database } = await demoExchange();
  const panellist = await as("panel@tagar.example");
  const poll = { commodity: "GOLD", date, round: 1 };
  await panellist.prices.quote({ ...poll, price: "1" });
  await panellist.prices.quote({ ...poll, price: "152000" });
  expect(await refusalOf(panellist.prices.quote({ ...poll, price: "15200000" }))).toMatchObject({
    code: "price-too-large",
  });
  const own = goldOf(await panellist.prices.ownPolls());
  expect(own.quote).toBe("152000");
  expect(own).not.toHaveProperty("panel");

  const open = goldOf(await operator.prices.polls());
  const middle = open.panel
    .map(({ quote }) => Number(quote))
    .sort((a, b) => a - b)
    .slice(1, -1);
  expect(Number(open.price)).toBeCloseTo(middle.reduce((sum, quote) => sum + quote) / 5, 4);
  const publication = { ...poll, key: key() };
  expect(await operator.prices.publishPoll(publication)).toEqual({ price: open.price });
  expect(await operator.prices.publishPoll(publication)).toEqual({ price: open.price });
  expect(await refusalOf(operator.prices.publishPoll({ ...poll, key: key() }))).toEqual({ code: "poll-closed" });
  expect(await refusalOf(panellist.prices.quote({ ...poll, price: "152000" }))).toEqual({ code: "poll-closed" });
  const { rows } = await anyone.prices.spotHistory({});
  expect(rows.map(({ basis }) => basis)).toEqual([{ method: "poll", count: 7, trimPercent: 20 }]);
  await expect(database.spotPrice.deleteMany()).rejects.toThrow();

  const { userId } = open.panel.find(({ name }) => name.startsWith("Tagar"));
  await panellist.prices.quote({ ...poll, round: 2, price: "152000" });
  await operator.prices.setSeat({ userId, commodity: "GOLD", active: false, reason });
  expect(goldOf(await operator.prices.polls()).quoted).toBe(0);
  expect(goldOf(await panellist.prices.ownPolls())).toBeUndefined();
  expect(await refusalOf(panellist.prices.quote({ ...poll, round: 2, price: "152000" }))).toEqual({
    code: "not-found",
  });
});

test("a panellist who is far from the spot price in three polls is watched, and is told", async () => {
  const { as, operator, date, database } = await demoExchange();
  const panellist = await as("panel@tagar.example");
  const others = await database.spotQuote.findMany({ where: { commodity: "GOLD" } });
  const watched = [];
  for (const round of [1, 2, 3]) {
    const data = others.map((quote) => ({ ...quote, round }));
    await database.spotQuote.createMany({ data, skipDuplicates: true });
    await panellist.prices.quote({ commodity: "GOLD", date, round, price: "100000" });
    await operator.prices.publishPoll({ commodity: "GOLD", date, round, key: key() });
    watched.push(goldOf(await panellist.prices.ownPolls()).watched);
  }
  expect(watched).toEqual([false, false, true]);
});

test("a benchmark becomes the spot price only when a second person approves", async () => {
  const { operator, administrator, anyone, date } = await demoExchange();
  const basis = {
    method: "benchmark",
    source: "London",
    price: "3900",
    currency: "USD",
    rate: "122",
    units: "31.1034768",
  };
  const request = await operator.prices.requestBenchmark({ commodity: "GOLD", date, basis, key: key() });
  expect((await anyone.prices.spotHistory({})).total).toBe(0);
  expect(await refusalOf(approve(operator, request))).toEqual({ code: "same-person" });
  await approve(administrator, request);
  expect((await anyone.prices.spotHistory({})).rows).toMatchObject([{ price: "152973.2522", basis }]);
});

test("without a poll, an expiring contract is offered its two-sigma price, which settles it once approved", async () => {
  const { operator, administrator, backOffice, anyone, date, list, trade } = await demoExchange();
  await list({ symbol: "MINI-1", expiryDate: date, basePrice: "150000" });
  for (const price of ["150000", "150005", "150010", "150015", "150020", "150025", "155000"]) {
    await trade("MINI-1", price === "150025" ? 3 : 1, price);
  }
  const offers = async () => (await operator.prices.toSettle()).find(({ symbol }) => symbol === "MINI-1").offers;
  expect(await offers()).toEqual([]);
  await operator.operations.advanceSession({ symbol: null, to: "post-close", date, key: key() });
  const basis = { method: "two-sigma", days: [{ date, value: "1200125", lots: 8 }] };
  expect(await offers()).toEqual([{ basis, price: "150015" }]);

  const ask = (asked) => operator.prices.requestPrice({ symbol: "MINI-1", date, basis: asked, reason, key: key() });
  const invented = { ...basis, days: [{ date, value: "160000", lots: 1 }] };
  expect(await refusalOf(ask(invented))).toEqual({ code: "changed-meanwhile" });
  const request = await ask(basis);
  expect((await operator.endOfDay.readiness({ date })).refusal.code).toBe("no-final-price");
  await approve(administrator, request);
  await operator.endOfDay.close({ date, key: key() });

  expect((await anyone.prices.settled({})).rows).toMatchObject([{ symbol: "MINI-1", price: "150015", basis, reason }]);
  expect((await operator.endOfDay.verify({ date })).holds).toBe(true);
  const { lines } = await backOffice.accounts.statement({ account: "001-101-C1", date });
  // Nine lots that cost 13,55,125 in all are settled at 1,50,015 each, and a lot is ten times the quoted quantity.
  const settled = { expiredLots: 9, closingLots: 0, settlementPrice: "150015", markToMarket: "-49900.00" };
  expect(lines.find(({ symbol }) => symbol === "MINI-1")).toMatchObject(settled);
});

test("a contract that never traded is offered the next contract's close", async () => {
  const { operator, anyone, date, list, gold } = await demoExchange();
  await list({ symbol: "MINI-1", expiryDate: date });
  await operator.operations.advanceSession({ symbol: null, to: "post-close", date, key: key() });
  const price = (await anyone.market.snapshot()).contracts[0].close;
  const { offers } = (await operator.prices.toSettle()).find(({ symbol }) => symbol === "MINI-1");
  expect(offers).toEqual([{ basis: { method: "next-contract", symbol: gold.symbol, price }, price }]);
});

test("a broker sees and instructs only its own expiring options", async () => {
  const { meghna, surma, date, list, trade, gold } = await demoExchange();
  const terms = { right: "call", style: "european", strike: "150000", strikeInterval: "2000", premiumTerms: "" };
  const option = { ...terms, underlying: gold.symbol, settlement: "futures" };
  await list({ symbol: "CALL", expiryDate: date, option, band: null, tick: "1" });
  await trade("CALL", 2, "100");
  const rowsOf = async (broker) => (await broker.options.expiring({})).rows;
  expect(await rowsOf(surma)).toMatchObject([{ account: "001-201-C1", netLots: -2 }]);
  const instruction = { account: "001-101-C1", symbol: "CALL", kind: "abandon", lots: 1 };
  expect((await refusalOf(surma.options.instruct({ ...instruction, key: key() }))).code).toBe("unknown-account");
  await meghna.options.instruct({ ...instruction, key: key() });
  expect(await rowsOf(meghna)).toMatchObject([{ account: "001-101-C1", netLots: 2, abandonLots: 1 }]);
});
