import { expect, test } from "vitest";
import { cashMovement, FIRST_DATE, order } from "@/server/core/testing/test-market";
import { tradingExchange } from "./testing/durable-exchange";

const bid = order("amin", "buy", 2, "1000");
const duplicate = { ok: false, refusal: { code: "duplicate", id: "key" } };

test("a repeat gets its first answer: in the same batch, later, and after a restart", async () => {
  const { engine, send, start, database } = await tradingExchange();
  await send(order("bela", "sell", 9, "1000"), "ask");
  const [first, together] = await Promise.all([send(bid, "key"), send(bid, "key")]);
  const later = await send(bid, "key");
  await engine.stop();
  const restarted = await (await start()).send(bid, "key");
  expect(first.events.map(({ type }) => type)).toEqual(["order-accepted", "trade", "order-ended"]);
  expect([together, later, restarted]).toEqual([first, first, first]);
  expect([await database.order.count(), await database.trade.count()]).toEqual([2, 1]);
});

test("the same key with other content is a duplicate, after a restart too", async () => {
  const { engine, send, start } = await tradingExchange();
  const other = order("amin", "buy", 3, "1000");
  expect(await Promise.all([send(bid, "key"), send(other, "key")])).toMatchObject([{ ok: true }, duplicate]);
  await engine.stop();
  expect(await (await start()).send(other, "key")).toEqual(duplicate);
});

test("the order of a command's fields, and fields left undefined, are not content", async () => {
  const { send } = await tradingExchange();
  const first = await send(bid, "key");
  const ticket = { trigger: undefined, ...Object.fromEntries(Object.entries(bid.ticket).reverse()) };
  expect(await send({ ticket, member: bid.member, type: bid.type }, "key")).toEqual(first);
});

test("a refusal does not use its key up", async () => {
  const { send } = await tradingExchange();
  expect((await send(order("amin", "buy", 2, "1"), "key")).ok).toBe(false);
  expect((await send(bid, "key")).ok).toBe(true);
});

test("keys belong to one organisation", async () => {
  const { send, database } = await tradingExchange();
  await Promise.all([send(bid, "key"), send(order("bela", "buy", 2, "1000"), "key")]);
  expect(await database.order.count({ where: { reference: "key" } })).toBe(2);
});

test.each([false, true])("keys belong to one day (restarted: %s)", async (restarted) => {
  const exchange = await tradingExchange();
  const deposit = cashMovement("A", "amin", "deposit", "5");
  await exchange.send(deposit, "key");
  await exchange.send({ type: "day.close", date: FIRST_DATE }, "close");
  if (restarted) await exchange.engine.stop();
  const { engine, send } = restarted ? await exchange.start() : exchange;
  await Promise.all([send(deposit, "key"), send(deposit, "key")]);
  expect(await engine.read("accounts", { member: "A", ids: ["amin"] })).toMatchObject([{ cash: "1000010.00" }]);
});
