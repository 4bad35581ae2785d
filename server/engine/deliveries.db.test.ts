import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { tenLotsOpen } from "@/server/core/delivery/testing/delivery-market";
import { declaration } from "@/server/core/testing/clearing-market";
import { Dice, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { founding, TestMarket } from "@/server/core/testing/test-market";
import { verifyDay } from "@/server/office/clearing/end-of-day";
import { MemoryStore } from "./memory-store";
import { durableExchange } from "./testing/durable-exchange";
import { checkInvariants } from "./testing/invariants";
import {
  checkDeliveries,
  checkHistory,
  DELIVERY_SET_UP,
  deliveryFounding,
  depotFeatures,
  drawDeliveryCommand,
} from "./testing/random-deliveries";
import { each, Reach } from "./testing/reach";
import { verifiedAfter } from "./testing/tampering";
import { startWatchedEngine } from "./testing/watched-engine";
import { verifyRecords } from "./verification/verify";

/** Plays in memory with every check. */
async function play(bankFiles, rolls, reach) {
  const steady = await startWatchedEngine(new MemoryStore(deliveryFounding(bankFiles)));
  const events = [];
  const committed = (entries) =>
    events.push(...entries.flatMap((entry) => entry.events.filter(({ type }) => type === "depot")));
  steady.engine.listen({ committed, reloaded: () => undefined });
  let before = await steady.snapshot();
  try {
    for (const [index, step] of [...DELIVERY_SET_UP, ...rolls].entries()) {
      const command = typeof step === "number" ? drawDeliveryCommand(new Dice(step), before) : step;
      const reply = await steady.send(command, `key-${index}`);
      const after = await steady.snapshot();
      if (!reply.ok) assert(typeof step === "number", JSON.stringify(reply.refusal));
      if (!reply.ok) assert.deepEqual(after, before, "a refused command changes nothing");
      checkInvariants(after);
      checkDeliveries(after);
      before = after;
    }
  } finally {
    await steady.engine.stop();
  }
  checkHistory(events, before);
  reach.add(events.flatMap((event) => [...depotFeatures(event)]));
}

test("goods, money and margin add up after every random command @extended", async () => {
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

test("tampering with the records of goods is found", async () => {
  const { database, start } = await durableExchange(deliveryFounding(true));
  const { send, snapshot } = await start();
  await Promise.all(DELIVERY_SET_UP.map((command, index) => send(command, `set-up-${index}`)));
  const dice = new Dice(runs(1).seed);
  for (
    let state = await snapshot();
    !state.depot.receipt.some(({ status }) => status === "held");
    state = await snapshot()
  ) {
    await send(drawDeliveryCommand(dice, state), crypto.randomUUID());
  }
  expect(await verifyRecords(database)).toEqual((await snapshot()).head);
  for (const [sql, table] of TAMPERINGS) expect(await verifiedAfter(database, sql)).toMatchObject({ table });
});

test("the day's checks hold when the price of goods is withheld from a defaulter", async () => {
  const tried = vi.spyOn(TestMarket.prototype, "try");
  const market = tenLotsOpen({ settings: { bankFiles: true } });
  market.act("amin", "pay-in-early", { symbol: "GOLD", receipts: market.store("amin", 10) });
  market.until("2027-01-14");
  market.do(declaration("A"));
  market.pay("B", "delivery-pay-in");
  market.closeDay();

  const { database, start } = await durableExchange(founding(market.exchange.settings));
  const { send } = await start();
  for (const [command] of tried.mock.calls) expect((await send(command, crypto.randomUUID())).ok).toBe(true);
  const { obligations } = await verifyDay(database, "2027-01-14");
  expect(obligations).toMatchObject({ holds: true, payOuts: "1000000.00" });
});
