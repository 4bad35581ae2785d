import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { FIRST_DATE, founding, ofType, order, session } from "@/server/core/testing/test-market";
import { verifyRecords } from "./verification/verify";
import { MemoryStore } from "./memory-store";
import { durableExchange, tradingExchange } from "./testing/durable-exchange";
import { drawAnyCommand } from "./testing/random-commands";
import { randomFounding, SET_UP } from "./testing/random-market";
import { each, Reach } from "./testing/reach";
import { drawRiskCommand } from "./testing/risk/draws";
import { EXPIRY_FEATURES, EXPIRY_MARKET } from "./testing/risk/expiries";
import { RISK_SET_UP, riskFounding } from "./testing/risk/market";
import { senderOf } from "./testing/stream";
import { startWatchedEngine } from "./testing/watched-engine";

/** Each query finds the rows that disagree with the others. */
const AUDITS = {
  "orders are filled by their trades": `SELECT id FROM "Order" AS o WHERE "filledLots" <>
    (SELECT coalesce(sum(lots), 0) FROM "Trade" WHERE o.id IN ("buyOrderId", "sellOrderId"))`,
  "pay-ins are pay-outs and fines": `SELECT date FROM "Obligation" AS o GROUP BY 1 HAVING -sum(paisa) <>
    (SELECT coalesce(sum(paisa), 0) FROM "Posting" WHERE book IN ('guarantee-fund', 'protection-fund') AND date = o.date)`,
};

/** Draws a batch of commands on the engine that is never reloaded, and notes its replies. */
async function rehearse(steady, steps, { sent, reach, draw }) {
  const batch = [];
  for (const step of steps) {
    const before = await steady.snapshot();
    const dice = typeof step === "number" ? new Dice(step) : null;
    const fresh = { command: dice ? draw(dice, before) : step, key: `key-${sent.length}` };
    const { command, key } = dice?.percent(3) ? dice.pick(sent.slice(-40)) : fresh;
    const reply = await steady.send(command, key, senderOf(command));
    if (!reply.ok || reply.seq > before.head.seq) reach.note(command, reply, before);
    sent.push({ command, key });
    batch.push({ command, key, reply });
  }
  return batch;
}

async function playBoth({ found, setUp, draw }, roll, rolls, reach) {
  const dice = new Dice(roll);
  const start = found(dice, { followTimetable: dice.percent(50) });
  const exchange = await durableExchange(start);
  const steady = await startWatchedEngine(new MemoryStore(start));
  let durable = await exchange.start();
  const story = { sent: [], reach, draw };
  try {
    for (const steps = [...setUp, ...rolls]; steps.length > 0;) {
      const batch = await rehearse(steady, steps.splice(0, dice.pick([1, 5, 20, 40, 250])), story);
      const replies = await Promise.all(batch.map(({ command, key }) => durable.send(command, key, senderOf(command))));
      for (const [index, { reply }] of batch.entries()) assert.deepEqual(replies[index], reply);
      if (dice.percent(80)) {
        await durable.engine.stop();
        durable = await exchange.start();
      }
      assert.deepEqual(await durable.snapshot(), await steady.snapshot());
    }
    for (const [audit, query] of Object.entries(AUDITS))
      assert.deepEqual({ [audit]: await exchange.sql(query) }, { [audit]: [] });
    assert.deepEqual(await verifyRecords(exchange.database), (await steady.snapshot()).head);
  } finally {
    await Promise.all([steady.engine.stop(), durable.engine.stop()]);
    await exchange.database.$disconnect();
  }
}

test("batches and reloads change no reply, no state and no hash", async () => {
  const market = { found: randomFounding, setUp: SET_UP, draw: drawAnyCommand };
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1200), (roll, rolls) =>
    playBoth(market, roll, rolls, reach),
  );
  await fc.assert(property, runs(5));
  const features = [
    ...["trade in open-price", "trade in regular", "trade in closing-trade", "order-elected", "new slice"],
    ...["client corrected", "band widened", "close by closing-window", "close by last-trades", "day-closed"],
    ...["contract expired", "contract delisted", "contract-amended", "hours-changed", "calendar-changed", "halt"],
  ];
  expect(reach.rarerThan(2, features)).toEqual([]);
});

test("nor do they when collateral, margins, options and defaults are in play", async () => {
  const market = { found: riskFounding, setUp: RISK_SET_UP, draw: drawRiskCommand };
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) =>
    playBoth(market, roll, rolls, reach),
  );
  await fc.assert(property, runs(3));
  const features = [
    ...["pledge", "release", "risk.set-terms", "risk.import-history", "risk.set-sub-limit", "risk.club"],
    ...["risk.grant-hedge-limit", "risk.call-margin", "band-relaxed", "auction-bid", "strike-listed", "day-closed"],
    ...each("trade on", ["position-auction", "tear-up"]),
    ...each("mode", ["risk-reduction", "square-off", "normal"]),
  ];
  expect(reach.rarerThan(2, features)).toEqual([]);
});

test("nor when contracts expire", async () => {
  const reach = new Reach();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(1000), (roll, rolls) =>
    playBoth(EXPIRY_MARKET, roll, rolls, reach),
  );
  await fc.assert(property, runs(3));
  expect(reach.rarerThan(2, EXPIRY_FEATURES)).toEqual([]);
});

test("a day that was opened on the evening before keeps its trades for the closing price", async () => {
  const { engine, send, start } = await tradingExchange(founding({}, "live"));
  await send({ type: "day.close", date: FIRST_DATE }, "close");
  await send(session("regular"), "open");
  await send(order("bela", "sell", 1, "1010"), "sell");
  const [trade] = ofType((await send(order("amin", "buy", 1, "1010"), "buy")).events, "trade");
  expect(trade.at).toBeLessThan(instantOf("2027-01-11"));
  await engine.stop();
  const { events } = await (await start()).send(session("closing-price"), "end");
  expect(ofType(events, "closing-price")).toMatchObject([{ price: "1010", method: "closing-window" }]);
});
