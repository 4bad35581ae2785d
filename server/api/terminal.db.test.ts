import { afterAll, beforeAll, expect, test } from "vitest";
import { fireAlerts } from "@/server/office/terminal/price-alerts";
import { activityOf } from "./feeds/activity";
import { EventFeed } from "./feeds/event-feed";
import { failureOf, serveDemo } from "./testing/served-demo";
import { listTea, TEA } from "./testing/tea";

const key = () => crypto.randomUUID();
const [account, LATER] = ["001-101-C1", "TEA-LATER"];

let demo, meghna, surma;
beforeAll(async () => {
  demo = await serveDemo();
  await listTea(demo.engine, LATER, 1);
  [meghna, surma] = [(await demo.as("dealer@meghna.example")).http, (await demo.as("dealer@surma.example")).http];
});
afterAll(() => demo.stop());

const offer = (side, lots, price, symbol = TEA) =>
  surma.orders.place.mutate({ account: "001-201-C1", symbol, side, lots, price, key: key() });
async function buy(lots, price) {
  await offer("sell", lots, price);
  await meghna.orders.place.mutate({ account, symbol: TEA, side: "buy", lots, price, key: key() });
}

test("a dealer's watch lists, layouts and theme are kept for that dealer alone", async () => {
  const { terminal } = surma;
  const others = await meghna.terminal.saved.query();
  await terminal.saveWatchList.mutate({ name: "Bullion", symbols: [LATER, TEA, LATER] });
  await terminal.saveWatchList.mutate({ name: "Tea", symbols: [] });
  expect(await failureOf(terminal.saveWatchList.mutate({ name: "Bullion", symbols: [], replaces: "Tea" }))).toBe(
    "list-exists",
  );
  await terminal.saveWatchList.mutate({ name: "চা", symbols: [TEA], replaces: "Tea" });
  await terminal.prefer.mutate({ layout: { panels: ["ladder"] } });
  await terminal.prefer.mutate({ theme: "light" });
  for (const depth of ["five", "full"]) await terminal.saveLayout.mutate({ name: "Mine", layout: { depth } });
  await terminal.deleteLayout.mutate({ name: "Bullion desk" });
  expect(await terminal.saved.query()).toMatchObject({
    theme: "light",
    layout: { panels: ["ladder"] },
    layouts: [{ name: "Mine", layout: { depth: "full" } }],
    watchLists: [
      { name: "Bullion", symbols: [LATER, TEA] },
      { name: "চা", symbols: [TEA] },
    ],
  });
  const many = Array.from({ length: 20 }, (_, name) => terminal.saveLayout.mutate({ name: `${name}`, layout: {} }));
  expect((await Promise.all(many.map(failureOf))).filter(Boolean)).toEqual(["too-many-saved"]);
  await terminal.deleteWatchList.mutate({ name: "Bullion" });
  expect(await meghna.terminal.saved.query()).toEqual(others);
});

test("an alert fires once, at the first later trade to reach it, though the price has come back", async () => {
  await buy(1, "1030");
  const set = (direction, price, id = key()) =>
    meghna.terminal.setAlert.mutate({ symbol: TEA, direction, price, note: "Ring {them}", key: id });
  expect(await set("above", "1010", "A")).toEqual(await set("above", "1010", "A"));
  for (const [direction, price] of [
    ["below", "1000"],
    ["above", "1025"],
    ["below", "999"],
  ])
    await set(direction, price);
  for (const price of ["1009", "1012", "1020", "1000"]) await buy(1, price);
  await Promise.all([fireAlerts(demo.database), fireAlerts(demo.database)]);
  await buy(1, "1015");
  await fireAlerts(demo.database);

  const alerts = (await meghna.terminal.alerts.query()).filter(({ symbol }) => symbol === TEA);
  const fired = Object.fromEntries(alerts.map(({ price, fired }) => [price, fired?.price ?? null]));
  expect(fired).toEqual({ 1010: "1012", 1000: "1000", 1025: null, 999: null });
  const told = async (api) => (await api.notices.inbox.query({})).rows.filter(({ title }) => title.includes(TEA));
  expect((await told(meghna)).map(({ body }) => body).toSorted()).toEqual([
    "TEA-TEST traded at 1,000, at or below your alert at 1,000. Ring {them}",
    "TEA-TEST traded at 1,012, at or above your alert at 1,010. Ring {them}",
  ]);
  expect(await told((await demo.as("office@meghna.example")).http)).toEqual([]);
});

const held = async () => {
  const { rows } = await meghna.accounts.positions.query({ account, search: "TEA-" });
  return Object.fromEntries(rows.map(({ symbol, netLots }) => [symbol, netLots]));
};
const closing = (lots) => ({ account, symbol: TEA, side: "sell", lots, price: "990", key: key() });

test("a roll-over opens no more than it closed, says what was left, and is not doubled by a repeat", async () => {
  const roll = (lots, price = "1005") => ({ ...closing(lots), into: { symbol: LATER, price } });
  const send = meghna.terminal.rollOver.mutate;
  await offer("sell", 2, "1005", LATER);
  expect(await send(roll(6))).toEqual({ closedLots: 0, openedLots: 0, refusal: null });
  await offer("buy", 3, "990");
  const part = roll(6);
  expect(await send(part)).toEqual({ closedLots: 3, openedLots: 2, refusal: null });
  await Promise.all([offer("buy", 9, "990"), offer("sell", 9, "1005", LATER)]);
  expect(await send(part)).toEqual({ closedLots: 3, openedLots: 2, refusal: null });
  expect(await send(roll(1, "5000"))).toMatchObject({ closedLots: 1, openedLots: 0, refusal: { code: "price-band" } });
  expect(await failureOf(send({ ...roll(1), into: { symbol: TEA, price: "1000" } }))).toBe("not-a-later-expiry");
  expect(await held()).toEqual({ [TEA]: 2, [LATER]: 2 });
});

test("a square-off never turns a position round", async () => {
  const send = meghna.terminal.squareOff.mutate;
  for (const wrong of [closing(3), { ...closing(1), side: "buy" }])
    expect(await failureOf(send(wrong))).toBe("position-smaller");
  const whole = closing(2);
  expect([await send(whole), await send(whole)]).toEqual([{ closedLots: 2 }, { closedLots: 2 }]);
  expect(await failureOf(send(closing(2)))).toBe("position-smaller");
  expect((await held())[TEA]).toBe(0);
});

test("a basket imported again, however it was saved, knows which of its orders have gone", async () => {
  const text = `Client code,Contract,Side,Quantity,Price\n${account},${TEA},Buy,1,950\n${account},${TEA},Buy,1,950`;
  const read = async (text) =>
    (await meghna.imports.readBasket.mutate({ file: { name: "b.csv", base64: btoa(text) } })).rows;
  const [first] = await read(text);
  const { orderId } = await meghna.orders.place.mutate({ ...first.ticket, key: first.key });
  expect((await read(text.replaceAll(",", ";"))).map((row) => row.orderId)).toEqual([orderId, null]);
});

test("two sales in a basket cannot count on the same shares", async () => {
  const { rows } = await meghna.holdings.list.query({ search: "NODIBANK" });
  const { account, symbol, freeLots, price } = rows.find(({ freeLots }) => freeLots > 1000);
  const lots = Math.floor((freeLots * 0.6) / 100) * 100;
  const sale = { account, symbol, side: "sell", lots, price };
  const basket = await meghna.terminal.previewBasket.mutate({ tickets: [sale, sale] });
  expect(basket.rows.map(({ refusal }) => refusal)).toEqual([
    null,
    { code: "short-holding", symbol, lots: freeLots - lots },
  ]);
  expect(basket).toMatchObject({ margin: "0.00", securities: [{ sales: (2 * lots * price).toFixed(2) }] });
});

test("a private loan wakes the screens of its parties, and a listing wakes everyone's", async () => {
  const loan = { type: "securities-record", kind: "loan", record: { lender: account, borrower: "001-102-C1" } };
  const listing = { type: "securities-record", kind: "listing", record: {} };
  let listener;
  const feed = new EventFeed({ listen: (given) => void (listener = given) });
  const topics = ["exchange", "private records"].map((topic) => feed.follow(topic));
  await Promise.all(topics.map((topic) => topic.next()));
  listener.committed([{ seq: 1, events: [loan, listing] }]);
  expect(await Promise.all(topics.map(async (topic) => (await topic.next()).value.items))).toEqual([[listing], [loan]]);

  const wakes = async (memberId, accountId) =>
    !(await activityOf(demo.database, "", { memberId, accountId }, [{ items: [loan], gap: false }]).next()).done;
  const scopes = [["101"], ["102"], ["101", account], ["201"], ["101", "001-101-C2"]];
  expect(await Promise.all(scopes.map((scope) => wakes(...scope)))).toEqual([true, true, true, false, false]);
});
