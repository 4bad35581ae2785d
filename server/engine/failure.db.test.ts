import { expect, inject, onTestFinished, test, vi } from "vitest";
import { order } from "@/server/core/testing/test-market";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { withConnection } from "@/server/platform/postgres/connection";
import { EngineUnavailable } from "./client";
import { Lease } from "./postgres/lease";
import { tradingExchange } from "./testing/durable-exchange";
import { nextReload } from "./testing/watched-engine";

const ask = order("bela", "sell", 5, "1000");
const bid = order("amin", "buy", 2, "1000");
const unavailable = { status: "rejected", reason: expect.any(EngineUnavailable) };
const never = new AbortController().signal;

const EXPIRE_LEASE = `UPDATE "EngineLease" SET "expiresAt" = 'epoch'`;

test("a failed commit answers nobody, leaves no trace, and the engine loads again", async () => {
  const { engine, send, snapshot, sql, database } = await tradingExchange();
  await send(ask, "ask");
  const before = await snapshot();
  const committed = vi.fn();
  engine.listen({ committed, reloaded: () => undefined });
  await sql(`ALTER TABLE "Trade" ADD CONSTRAINT broken CHECK (lots < 0)`);
  const reloaded = nextReload(engine);
  const batch = [send(order("asha", "buy", 1, "990"), "rest"), send(bid, "bid"), send(bid, "bid")];
  expect(await Promise.allSettled([...batch, engine.read("market", undefined)])).toEqual(Array(4).fill(unavailable));
  await reloaded;
  expect(committed).not.toHaveBeenCalled();
  expect(await snapshot()).toEqual(before);
  await sql(`ALTER TABLE "Trade" DROP CONSTRAINT broken`);
  expect((await send(bid, "bid")).seq).toBe(before.head.seq + 1);
  expect([await database.order.count(), await database.trade.count()]).toEqual([2, 1]);
});

test("a commit whose confirmation is lost is found when the command is sent again", async () => {
  const { engine, store, send, database } = await tradingExchange();
  const commit = store.commit.bind(store);
  vi.spyOn(store, "commit").mockImplementationOnce(async (batch) => {
    await commit(batch);
    throw new Error("The connection was lost.");
  });
  const reloaded = nextReload(engine);
  await expect(send(bid, "bid")).rejects.toThrow(EngineUnavailable);
  await reloaded;
  expect((await send(bid, "bid")).events[0]).toMatchObject({ type: "order-accepted", orderId: 1 });
  expect(await database.order.count()).toBe(1);
});

test("an engine whose epoch has passed cannot commit, though its connection is alive", async () => {
  const { store, send, sql, database } = await tradingExchange();
  // Renewing would notice too, and it is the commit's own check that is on trial.
  vi.spyOn(store.lease, "renew").mockResolvedValue();
  await sql(`UPDATE "EngineLease" SET epoch = epoch + 1`);
  const error = await send(bid, "bid").catch((failure) => failure);
  expect(error).toBeInstanceOf(EngineUnavailable);
  expect(error.cause.message).toBe("Another engine has taken the lease.");
  expect(await database.order.count()).toBe(0);
});

test("a standby waits for the lease, and takes over when the holder stops", async () => {
  const { engine, store, send, start, sql } = await tradingExchange();
  // A lease that never runs out, so that a slow machine cannot hand it over early.
  vi.spyOn(store.lease, "renew").mockResolvedValue();
  await engine.read("settings", undefined);
  await sql(`UPDATE "EngineLease" SET "expiresAt" = 'infinity'`);
  const onWait = vi.fn();
  const standby = start({ onWait });
  await vi.waitFor(() => expect(onWait).toHaveBeenCalled(), { timeout: 60_000 });
  await send(ask, "ask");
  await engine.stop();
  expect((await (await standby).send(bid, "bid")).events[1]).toMatchObject({ type: "trade", lots: 2 });
});

test("an engine that froze before its commit is replaced, and cannot commit when it wakes", async () => {
  const { store, send, start, sql, database } = await tradingExchange();
  const commit = store.commit.bind(store);
  let wake;
  const frozen = new Promise((freeze) => {
    vi.spyOn(store, "commit").mockImplementationOnce(async (batch) => {
      await new Promise((resolve) => freeze((wake = resolve)));
      return commit(batch);
    });
  });
  const stale = Promise.allSettled([send(bid, "stale")]);
  await frozen;
  await sql(EXPIRE_LEASE);
  await (await start()).send(ask, "fresh");
  wake();
  expect(await stale).toEqual([unavailable]);
  expect(await database.order.findMany({ select: { reference: true } })).toEqual([{ reference: "fresh" }]);
});

test("an engine on a restored copy leaves the original's engine alone", async () => {
  const { send, sql } = await tradingExchange();
  const [{ holder }] = await sql(`SELECT holder FROM "EngineLease"`);
  const copy = await createScratchDatabase(inject("serverUrl"));
  await withConnection(copy, (client) => client.query(`${EXPIRE_LEASE}, holder = $1`, [holder]));
  const lease = await Lease.acquire(copy, never);
  onTestFinished(() => lease.release());
  expect((await send(bid, "bid")).ok).toBe(true);
  expect(await sql(`SELECT holder FROM "EngineLease"`)).toEqual([{ holder }]);
});
