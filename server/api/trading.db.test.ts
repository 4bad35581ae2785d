import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Exact } from "@/server/core/formats/decimals";
import { instantOf } from "@/server/core/formats/time";
import { candlesOf } from "@/server/office/market/prices";
import { failureOf, gather, serveDemo } from "./testing/served-demo";
import { TEA } from "./testing/tea";

const PATIENT = { timeout: 30_000 };
const key = () => crypto.randomUUID();

let demo, meghna, surma, nobody;
beforeAll(async () => {
  demo = await serveDemo();
  [meghna, surma, nobody] = [
    await demo.as("dealer@meghna.example"),
    await demo.as("dealer@surma.example"),
    await demo.as(null),
  ];
});
afterAll(() => demo.stop());

const buy = (fields) =>
  meghna.http.orders.place.mutate({ account: "001-101-C1", symbol: TEA, side: "buy", key: key(), ...fields });
const sell = (fields) =>
  surma.http.orders.place.mutate({ account: "001-201-C1", symbol: TEA, side: "sell", key: key(), ...fields });

async function tradeAt(time, price, lots) {
  const { date } = await demo.engine.read("market", undefined);
  await demo.command({ type: "clock.advance", to: instantOf(date, time) });
  await sell({ price, lots });
  await buy({ price, lots });
}

test("an order sent again gets its first answer, over either transport, and its key fits nothing else", async () => {
  const order = { account: "001-101-C1", symbol: TEA, side: "buy", lots: 1, price: "950", key: "ORDER-7" };
  const first = await meghna.http.orders.place.mutate(order);
  expect(await meghna.live.orders.place.mutate(order)).toEqual(first);
  expect(await failureOf(meghna.http.orders.place.mutate({ ...order, lots: 2 }))).toBe("duplicate");
  expect((await meghna.http.orders.list.query({ search: "ORDER-7" })).total).toBe(1);
  await meghna.http.orders.cancelAll.mutate({ symbol: TEA, key: key() });
});

test("bad input names its field, and a refusal carries its figures", async () => {
  const invalid = await buy({ lots: 1, price: "1,000" }).catch((error) => error);
  expect(invalid.data).toMatchObject({ code: "BAD_REQUEST", problems: [{ field: "price", problem: "decimal" }] });
  const refused = await buy({ lots: 1, price: "1061" }).catch((error) => error);
  expect(refused.data).toMatchObject({ httpStatus: 422, refusal: { code: "price-band", low: "940", high: "1060" } });
  expect(await failureOf(meghna.http.orders.list.query({ search: "a\u0000b" }))).toBe("BAD_REQUEST");
});

test("the preview gives value and margin, and the refusal that sending would meet", async () => {
  const ticket = { account: "001-101-C1", symbol: TEA, side: "buy", price: "995" };
  expect(await meghna.http.orders.preview.query({ ...ticket, lots: 3 })).toMatchObject({
    value: "298500.00",
    margin: "27000.00",
    refusal: null,
  });
  const { refusal, free } = await meghna.http.orders.preview.query({ ...ticket, lots: 50_000 });
  expect(refusal).toEqual({ code: "client-margin", needed: "450000000.00", free });
  expect((await buy({ ...ticket, lots: 50_000 }).catch((error) => error)).data.refusal).toEqual(refusal);
});

test("the public feeds follow the book and show no hidden lots", async () => {
  const [market, five, full] = [
    gather(nobody.live.market.live),
    gather(nobody.live.market.depth, { symbol: TEA }),
    gather(nobody.live.market.depth, { symbol: TEA, full: true }),
  ];
  await vi.waitFor(() => expect(market.items[0]?.contracts.length).toBe(market.items[0].symbols.length), PATIENT);
  for (let price = 990; price > 984; price--) await buy({ lots: 1, price: String(price) });
  await buy({ lots: 50, disclosedLots: 5, price: "990" });
  await vi.waitFor(() => {
    expect(five.items.at(-1).bids[0]).toEqual({ price: "990", lots: 6, orders: 2 });
    expect([five.items.at(-1).bids.length, full.items.at(-1).bids.length]).toEqual([5, 6]);
    expect(market.items.flatMap((update) => update.contracts).at(-1)).toMatchObject({
      symbol: TEA,
      bid: { price: "990", lots: 6 },
    });
  }, PATIENT);
  expect(new Set(market.items.slice(1).flatMap((update) => update.contracts.map((quote) => quote.symbol)))).toEqual(
    new Set([TEA]),
  );
  for (const feed of [market, five, full]) feed.stop();
  await meghna.http.orders.cancelAll.mutate({ symbol: TEA, key: key() });
});

test("the tape and the chart start from the tables and then take each trade once", async () => {
  await tradeAt("12:01:10", "1002", 1);
  const [tape, chart] = [
    gather(nobody.live.market.tape, { symbol: TEA }),
    gather(nobody.live.market.chart, { symbol: TEA, interval: "5m" }),
  ];
  for (const [time, price, lots] of [
    ["12:02:00", "1010", 2],
    ["12:03:00", "998", 3],
    ["12:04:59", "1001", 4],
    ["12:05:00", "1005", 5],
  ]) {
    await tradeAt(time, price, lots);
  }
  const { date } = await demo.engine.read("market", undefined);
  const expected = [
    { at: instantOf(date, "12:00:00"), open: "1002", high: "1010", low: "998", close: "1001", lots: 10 },
    { at: instantOf(date, "12:05:00"), open: "1005", high: "1005", low: "1005", close: "1005", lots: 5 },
  ];
  await vi.waitFor(() => {
    expect(tape.items.toReversed().flatMap((item) => item.prints.map((print) => print.lots))).toEqual([5, 4, 3, 2, 1]);
    expect([
      ...new Map(chart.items.flatMap((item) => item.candles).map((candle) => [candle.at, candle])).values(),
    ]).toEqual(expected);
  }, PATIENT);
  expect((await candlesOf(demo.database, TEA, "5m")).candles).toEqual(expected);
  expect((await candlesOf(demo.database, TEA, "1d")).candles).toEqual([
    { ...expected[0], at: instantOf(date), close: "1005", lots: 15 },
  ]);
  for (const feed of [tape, chart]) feed.stop();
});

test("lists are searched, sorted and paged on the server, and wildcards are only text", async () => {
  const list = (input) => meghna.http.accounts.trades.query({ search: "tea", ...input });
  expect((await list({ sort: "price", descending: false })).rows.map((row) => row.price)).toEqual([
    "998",
    "1001",
    "1002",
    "1005",
    "1010",
  ]);
  expect(await list({ pageSize: 2, page: 3 })).toMatchObject({
    total: 5,
    rows: [{ lots: 1, side: "buy", value: "100200.00" }],
  });
  expect((await meghna.http.accounts.list.query({ search: "স্বর্ণালয়" })).rows.map((row) => row.id)).toEqual([
    "001-101-C4",
  ]);
  for (const search of ["%", "_", "' OR 1=1 --"]) {
    expect([(await list({ search })).total, (await meghna.http.accounts.list.query({ search })).total]).toEqual([0, 0]);
  }
});

test("a statement opens at the last one's close and adds up, and the broker's obligation matches", async () => {
  const account = "001-101-C1";
  const movement = { account, direction: "deposit", amount: "1234.56", reference: "Cheque 42" };
  await demo.command({ type: "account.move-cash", member: "101", movement });
  const { date } = await demo.engine.read("market", undefined);
  await demo.command({ type: "day.close", date });

  const { http: client } = await demo.as("client@shapla.example");
  const [today, before] = (await client.accounts.statements.query({ account })).rows;
  const statement = await client.accounts.statement.query({ account, date });
  expect(today).toMatchObject({ date, openingCash: before.closingCash, moved: "1234.56" });
  expect(statement.movements).toMatchObject([{ reference: "Cheque 42", amount: "1234.56" }]);
  expect(Exact.sum(...statement.lines.map((line) => line.markToMarket)).toFixed(2)).toBe(statement.markToMarket);
  // Fifteen lots cost 15,045 and settle at their own average, 1,003.
  expect(statement.lines.find((line) => line.symbol === TEA)).toMatchObject({
    closingLots: 15,
    boughtValue: "1504500.00",
    settlementPrice: "1003",
    markToMarket: "0.00",
  });

  const { http: office } = await demo.as("office@meghna.example");
  const [day] = (await office.accounts.obligations.query({})).rows;
  const sumFor = async (members) => {
    const [{ paisa }] = await demo.database.$queryRaw`
      SELECT sum("markToMarketPaisa" + "premiumPaisa" - "transactionChargePaisa" - "transactionTaxPaisa"
        - "vatPaisa" + "brokerageVatPaisa")::text AS paisa
      FROM "StatementLine" JOIN "Account" ON id = "accountId" WHERE date = ${date}::date AND "memberId" = ANY(${members})`;
    return new Exact(paisa).dividedBy(100).toFixed(2);
  };
  expect(day).toMatchObject({
    date,
    ownAccounts: await sumFor(["101"]),
    obligation: { clearedBrokers: await sumFor(["301", "302"]), net: await sumFor(["101", "301", "302"]) },
  });
});
