import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Dice, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { MemoryStore } from "./memory-store";
import { durableExchange } from "./testing/durable-exchange";
import { checkInvariants } from "./testing/invariants";
import {
  checkDeliveries,
  checkHistory,
  DELIVERY_SET_UP,
  deliveryFounding,
  drawDeliveryCommand,
} from "./testing/random-deliveries";
import { each, Reach } from "./testing/reach";
import { verifiedAfter } from "./testing/tampering";
import { startWatchedEngine } from "./testing/watched-engine";
import { verifyRecords } from "./verification/verify";

function* featuresOf({ kind, action, record }) {
  yield `${kind} ${action}`;
  if (action === "settled")
    yield `settled ${record.settledLots === record.lots ? "whole" : record.settledLots > 0 ? "part" : "none"}`;
  if (action === "settled") yield `settled ${record.mode}`;
  if (action === "charged") yield `fined ${record.side} ${record.cause}`;
  if (record.deferrals?.length > 0) yield "deferred";
}

/** Plays in memory with every check. Gives each command, with the state after it. */
async function play(bankFiles, rolls, reach) {
  const steady = await startWatchedEngine(new MemoryStore(deliveryFounding(bankFiles)));
  const [events, sent] = [[], []];
  const committed = (entries) =>
    events.push(...entries.flatMap((entry) => entry.events.filter(({ type }) => type === "depot")));
  steady.engine.listen({ committed, reloaded: () => undefined });
  let before = await steady.snapshot();
  try {
    for (const step of [...DELIVERY_SET_UP, ...rolls]) {
      const command = typeof step === "number" ? drawDeliveryCommand(new Dice(step), before) : step;
      const reply = await steady.send(command, `key-${sent.length}`);
      const after = await steady.snapshot();
      if (!reply.ok) assert(typeof step === "number", JSON.stringify(reply.refusal));
      if (!reply.ok) assert.deepEqual(after, before, "a refused command changes nothing");
      checkInvariants(after);
      checkDeliveries(after);
      sent.push({ command, key: `key-${sent.length}`, after });
      before = after;
    }
  } finally {
    await steady.engine.stop();
  }
  checkHistory(events, before);
  reach.add(events.flatMap((event) => [...featuresOf(event)]));
  return sent;
}

test("goods, money and margin add up after every random command", async () => {
  const reach = new Reach();
  const property = fc.asyncProperty(rollsArbitrary(600), async (rolls) => {
    for (const bankFiles of [false, true]) await play(bankFiles, rolls, reach);
  });
  await fc.assert(property, runs(3));
  const features = [
    ...each("settled", ["whole", "part", "none", "compulsory", "sellers-choice", "both-choice"]),
    ...each("fined", ["sell failed", "buy failed", "sell odd-lot", "buy odd-lot", "sell undelivered"]),
    ...each("receipt", ["rejected", "revalidated", "transferred", "not-found", "lost", "left", "rent-charged"]),
    ...each("delivery", ["goods-paid-in", "instructed", "invoiced", "late-fee"]),
    "deferred",
  ];
  expect(reach.rarerThan(1, features)).toEqual([]);
});

const FIRST_RECEIPT = `kind = 'receipt' AND number = (SELECT min(number) FROM "DepotRecord" WHERE kind = 'receipt')`;
const TAMPERINGS = [
  [`UPDATE "DepotRecord" SET record = record || '{"quantity":"1"}' WHERE ${FIRST_RECEIPT}`, "DepotRecord"],
  [`UPDATE "DepotRecord" SET live = NOT live WHERE ${FIRST_RECEIPT}`, "DepotRecord"],
  [`UPDATE "DepotRecord" SET "accountId" = 'x' WHERE ${FIRST_RECEIPT}`, "DepotRecord"],
  [`DELETE FROM "DepotHistory" WHERE action = 'issued'`, "DepotHistory"],
];

// A reload works every margin out afresh, so this also checks the totals that are kept incrementally.
test("reloading changes no state, the records verify, and tampering with them is found", async () => {
  const property = fc.asyncProperty(rollsArbitrary(600), async (rolls) => {
    const sent = await play(true, rolls, new Reach());
    const exchange = await durableExchange(deliveryFounding(true));
    let durable = await exchange.start();
    while (sent.length > 0) {
      const batch = sent.splice(0, 50);
      await Promise.all(batch.map(({ command, key }) => durable.send(command, key)));
      await durable.engine.stop();
      durable = await exchange.start();
      assert.deepEqual(await durable.snapshot(), batch.at(-1).after);
    }
    assert.deepEqual(await verifyRecords(exchange.database), (await durable.snapshot()).head);
    for (const [sql, table] of TAMPERINGS) expect(await verifiedAfter(exchange.database, sql)).toMatchObject({ table });
  });
  await fc.assert(property, runs(1));
});
