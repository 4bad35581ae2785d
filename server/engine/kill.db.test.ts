import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import fc from "fast-check";
import { Dice, rollArbitrary, runs } from "@/server/core/testing/seeds";
import { FIRST_DATE, founding, ofType, order, session, setUpCommands } from "@/server/core/testing/test-market";
import { verifyRecords } from "./verification/verify";
import { withConnection } from "@/server/platform/postgres/connection";
import { PROJECT_ROOT } from "@/server/platform/project";
import { MemoryStore } from "./memory-store";
import { tradingExchange } from "./testing/durable-exchange";
import { startWatchedEngine, submissionOf } from "./testing/watched-engine";

const ORDERS = 2400;
const KILLS = 3;
const IN_FLIGHT = 120;

/** Orders that are all accepted, and that mostly rest in long queues. */
function drawOrders(dice) {
  return Array.from({ length: ORDERS }, (_, index) => {
    const side = dice.pick(["buy", "sell"]);
    const price = String(1000 + (side === "buy" ? dice.between(-4, 1) : dice.between(-1, 4)));
    const iceberg = dice.percent(20) ? { disclosedLots: 1 } : {};
    const command = order(dice.pick(["amin", "asha", "bela"]), side, dice.between(1, 6), price, iceberg);
    return submissionOf(command, `order-${index}`);
  });
}

function startEngineProcess(url) {
  const child = fork(join(import.meta.dirname, "testing", "engine-process.ts"), {
    cwd: PROJECT_ROOT,
    execArgv: ["--import", "tsx"],
    env: { ...process.env, ENGINE_DATABASE_URL: url },
  });
  onTestFinished(() => child.kill("SIGKILL"));
  return child;
}

/** Streams submissions to an engine in another process, and kills it after so many replies. */
async function streamUntilKilled(url, submissions, repliesBeforeKill) {
  const child = startEngineProcess(url);
  const replies = new Map();
  let sent = 0;
  const sendNext = () => child.send(submissions[sent++], () => undefined);
  child.on("message", (message) => {
    if (message === "ready") return Array.from({ length: IN_FLIGHT }, sendNext);
    replies.set(message.key, message.reply);
    if (replies.size < repliesBeforeKill) sendNext();
    else child.kill("SIGKILL");
  });
  const [, signal] = await once(child, "close");
  expect(signal).toBe("SIGKILL");
  return replies;
}

/** The same stream on an engine that is never disturbed. */
async function undisturbed(submissions) {
  const steady = await startWatchedEngine(new MemoryStore(founding()));
  const setUp = [...setUpCommands(), session("regular")];
  await Promise.all(setUp.map((command, index) => steady.send(command, `set-up-${index}`)));
  const replies = await Promise.all(submissions.map((submission) => steady.engine.submit(submission)));
  const snapshot = await steady.snapshot();
  await steady.engine.stop();
  return { replies, snapshot };
}

async function checkSurvivors(exchange, submissions, answered) {
  const { engine, snapshot } = await exchange.start();
  const orders = await exchange.database.order.findMany({ orderBy: { id: "asc" } });
  const trades = await exchange.database.trade.findMany({ orderBy: { id: "asc" } });
  for (const [key, { events }] of answered) {
    expect(orders[events[0].orderId - 1]?.reference).toBe(key);
    for (const { tradeId, price, lots } of ofType(events, "trade")) {
      expect(`${trades[tradeId - 1]?.lots} at ${trades[tradeId - 1]?.price}`).toBe(`${lots} at ${price}`);
    }
  }
  // The snapshot has every queue in order. Some orders may have been committed without being answered.
  expect(await snapshot()).toEqual((await undisturbed(submissions.slice(0, orders.length))).snapshot);
  await engine.stop();
}

test("SIGKILL loses nothing that was acknowledged, and resending the rest makes no duplicate @extended", async () => {
  const property = fc.asyncProperty(rollArbitrary, async (roll) => {
    const dice = new Dice(roll);
    const submissions = drawOrders(dice);
    const exchange = await tradingExchange();
    await exchange.engine.stop();
    const answered = new Map();
    const unanswered = () => submissions.filter(({ key }) => !answered.has(key));
    for (let kill = 0; kill < KILLS; kill++) {
      const replies = await streamUntilKilled(exchange.url, unanswered(), dice.between(300, 600));
      for (const [key, reply] of replies) answered.set(key, reply);
      await checkSurvivors(exchange, submissions, answered);
    }

    const { engine, snapshot } = await exchange.start();
    await Promise.all(
      unanswered().map(async (submission) => answered.set(submission.key, await engine.submit(submission))),
    );
    const expected = await undisturbed(submissions);
    expect(submissions.map(({ key }) => answered.get(key))).toEqual(expected.replies);
    expect(await snapshot()).toEqual(expected.snapshot);
    expect(await exchange.database.order.count()).toBe(ORDERS);
    expect(await exchange.database.trade.count()).toBe(expected.snapshot.counters.trade);
    expect(expected.snapshot.counters.trade).toBeGreaterThan(100);
    await engine.stop();
    await exchange.database.$disconnect();
  });
  await fc.assert(property, runs(1));
});

test("SIGKILL while the end of day is being written leaves it done or not begun, and it then runs once", async () => {
  const submissions = drawOrders(new Dice(1)).slice(0, 200);
  const closing = submissionOf({ type: "day.close", date: FIRST_DATE }, "close");
  const exchange = await tradingExchange();
  await Promise.all(submissions.map((submission) => exchange.engine.submit(submission)));
  await exchange.engine.stop();
  const child = startEngineProcess(exchange.url);
  await once(child, "message");
  // A lock on one of its tables holds the commit inside PostgreSQL until the engine is dead.
  await withConnection(exchange.url, async (client) => {
    await client.query(`BEGIN; LOCK "Obligation"`);
    child.send(closing);
    const waiting = () =>
      exchange.sql(`SELECT FROM pg_locks WHERE relation = '"Obligation"'::regclass AND NOT granted
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
    await vi.waitFor(async () => expect(await waiting()).toHaveLength(1), { timeout: 60_000 });
    child.kill("SIGKILL");
    await once(child, "close");
    await client.query("ROLLBACK");
  });

  const { engine, snapshot } = await exchange.start();
  const [notBegun, done] = [await undisturbed(submissions), await undisturbed([...submissions, closing])];
  expect([notBegun.snapshot, done.snapshot]).toContainEqual(await snapshot());
  expect(await verifyRecords(exchange.database)).not.toHaveProperty("problem");
  await engine.submit(closing);
  expect(await snapshot()).toEqual(done.snapshot);
  expect(await verifyRecords(exchange.database)).toEqual(done.snapshot.head);
});
