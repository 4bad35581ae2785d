import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { FIRST_DATE, order } from "@/server/core/testing/test-market";
import { tradingExchange } from "./testing/durable-exchange";
import { submissionOf } from "./testing/watched-engine";

/** A settled day, with a row in every table that is append-only. */
async function settledExchange() {
  const exchange = await tradingExchange();
  const commands = [
    { type: "market.announce", title: "সোনা", body: 'A "quote", a \\ and\na new line {1,2}' },
    order("bela", "sell", 2, "1000"),
    order("amin", "buy", 1, "1000"),
    { type: "clock.advance", to: instantOf(FIRST_DATE, "12:00:00") + 123 },
    order("bela", "sell", 1, "990"),
    order("asha", "buy", 1, "990"),
    { type: "day.close", date: FIRST_DATE },
  ];
  await Promise.all(commands.map((command, index) => exchange.send(command, `day-${index}`)));
  return exchange;
}

test("an outsider can recompute the hash chain from the stored rows, across a restart", async () => {
  const { engine, start, sql } = await settledExchange();
  await engine.stop();
  await (await start()).send({ type: "market.halt", symbol: null, reason: "Test" }, "halt");
  const rows = await sql(`SELECT hash, seq, version, date::text, (extract(epoch FROM at) * 1000)::bigint AS at,
    "organisationId", "userId", coalesce(key, '') AS key, command::text, events::text FROM "JournalEntry" ORDER BY seq`);
  const hashes = [""];
  for (const { hash, ...facts } of rows) {
    const text = [hashes.at(-1), ...Object.values(facts)].join("\n");
    hashes.push(createHash("sha256").update(text).digest("hex"));
  }
  expect(rows.map(({ hash }) => hash)).toEqual(hashes.slice(1));
  expect(rows.map(({ seq }) => Number(seq))).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
  expect(await sql(`SELECT "lastHash" FROM "ClosedDay"`)).toEqual([{ lastHash: hashes[19] }]);
  expect(await sql(`SELECT "lastHash" FROM "Exchange"`)).toEqual([{ lastHash: hashes[20] }]);
});

test("the records of what happened cannot be changed or deleted", async () => {
  const { sql } = await settledExchange();
  const columns = {
    JournalEntry: "hash",
    ClosedDay: "date",
    AuditEntry: "action",
    Announcement: "at",
    OrderStep: "at",
    Trade: "price",
    LedgerEntry: "kind",
    Posting: "paisa",
    Statement: "date",
    StatementLine: "date",
    Obligation: "paisa",
  };
  for (const [table, column] of Object.entries(columns)) {
    expect(await sql(`SELECT FROM "${table}" LIMIT 1`), table).toHaveLength(1);
    await expect(sql(`UPDATE "${table}" SET ${column} = ${column}`)).rejects.toThrow(`${table} is append-only.`);
    await expect(sql(`DELETE FROM "${table}"`)).rejects.toThrow(`${table} is append-only.`);
  }
});

async function historyOf(database, orderId) {
  const steps = await database.orderStep.findMany({ where: { orderId }, orderBy: [{ seq: "asc" }, { place: "asc" }] });
  return steps.map(({ userId, detail }) => ({ by: userId, ...detail }));
}

test("an order keeps every step of its life, with who took it and nothing about the other side", async () => {
  const { engine, database } = await tradingExchange();
  const steps = [
    ["rina", order("amin", "buy", 5, "1005", { type: "stop-limit", trigger: "1000" })],
    ["kamal", { type: "order.amend", member: "A", amendment: { orderId: 1, lots: 6 } }],
    ["rival", order("bela", "sell", 3, "1000")],
    ["rina", order("asha", "buy", 1, "1000")],
    ["kamal", { type: "order.amend", member: "A", amendment: { orderId: 1, account: "asha" } }],
    ["rina", { type: "order.cancel", member: "A", orderId: 1 }],
  ];
  await Promise.all(steps.map(([user, command], index) => engine.submit(submissionOf(command, `own-${index}`, user))));
  const terms = { price: "1005", disclosedLots: 0, untilDate: null, untilAt: null };
  expect(await historyOf(database, 1)).toEqual([
    { by: "rina", kind: "accepted", account: "amin", lots: 5, ...terms },
    { by: "kamal", kind: "amended", account: "amin", lots: 6, requeued: true, ...terms },
    { by: null, kind: "elected" },
    { by: null, kind: "traded", tradeId: 2, lots: 2, price: "1000" },
    { by: "kamal", kind: "amended", account: "asha", lots: 6, requeued: true, ...terms },
    { by: "rina", kind: "ended", reason: "requested" },
  ]);
  expect((await historyOf(database, 2)).map(({ by }) => by)).toEqual(["rival", null, null, null]);
  expect(await database.order.findUnique({ where: { id: 1 } })).toMatchObject({
    reference: "own-0",
    enteredBy: "rina",
    accountId: "asha",
    filledLots: 2,
    status: "cancelled",
    endedOn: new Date(FIRST_DATE),
  });
});

test("a withdrawn quote names the dealer who withdrew it, and nobody when the exchange did", async () => {
  const { engine, database } = await tradingExchange();
  const quote = (sides) => ({
    type: "order.quote",
    member: "A",
    massQuote: { account: "amin", quotes: [{ symbol: "GOLD", ...sides }] },
  });
  const bid = { price: "990", lots: 1 };
  const steps = [
    ["operator", { type: "member.set-market-maker", member: "A", enabled: true }],
    ["rina", quote({ bid })],
    ["kamal", quote({})],
    ["rina", quote({ bid })],
    ["operator", { type: "member.set-market-maker", member: "A", enabled: false }],
  ];
  await Promise.all(steps.map(([user, command], index) => engine.submit(submissionOf(command, `own-${index}`, user))));
  expect((await historyOf(database, 1)).at(-1)).toEqual({ by: "kamal", kind: "ended", reason: "quote-withdrawn" });
  expect((await historyOf(database, 2)).at(-1)).toEqual({ by: null, kind: "ended", reason: "quote-withdrawn" });
});
