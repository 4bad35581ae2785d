import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { order } from "@/server/core/testing/test-market";
import { log } from "@/server/platform/log";
import { tryPort } from "@/server/platform/ports";
import { EngineBusy, EngineUnavailable } from "../client";
import { steppedClock } from "../clock";
import { Engine } from "../engine";
import { PostgresStore } from "../postgres/postgres-store";
import { tradingExchange } from "../testing/durable-exchange";
import { submissionOf } from "../testing/watched-engine";
import { RemoteEngine } from "./remote-engine";
import { serveEngine } from "./server";

const SECRET = "s".repeat(32);
const PATIENCE = { timeout: 60_000 };
const ask = submissionOf(order("bela", "sell", 5, "1000"), "ask");
const bid = submissionOf(order("amin", "buy", 2, "1000"), "bid");

async function linkedExchange() {
  const { url, database, engine: founder } = await tradingExchange();
  await founder.stop();
  const stops = [];
  onTestFinished(async () => {
    for (const stop of stops.toReversed()) await stop();
  });
  return {
    database,
    async serve() {
      const address = { host: "127.0.0.1", port: await tryPort("127.0.0.1", 0) };
      const engine = await Engine.start({ store: new PostgresStore(url, database, { address }), clock: steppedClock });
      stops.push(await serveEngine({ engine, secret: SECRET, ...address }), () => engine.stop());
      return { engine, ...address };
    },
    remote(secret = SECRET) {
      const remote = new RemoteEngine(database, secret);
      stops.push(() => remote.stop());
      return remote;
    },
  };
}

test("the link carries commands, views, news and a full queue, and follows the lease to another engine", async () => {
  const { serve, remote } = await linkedExchange();
  const first = await serve();
  const client = remote();
  const heard = { committed: vi.fn(), reloaded: vi.fn() };
  client.listen(heard);
  await vi.waitFor(() => expect(client.ready).toBe(true), PATIENCE);

  const answer = await client.submit(ask);
  expect(answer.events.map(({ type }) => type)).toEqual(["order-accepted", "order-queued"]);
  expect(heard.committed).toHaveBeenCalledExactlyOnceWith([{ seq: answer.seq, events: answer.events }]);
  expect((await client.read("market", undefined)).contracts).toEqual((await first.engine.read("market")).contracts);
  vi.spyOn(first.engine, "submit").mockRejectedValueOnce(new EngineBusy("rate-limit", 250));
  await expect(client.submit(bid)).rejects.toMatchObject({ reason: "rate-limit", retryAfterMs: 250 });

  await first.engine.stop();
  await expect(client.submit(bid)).rejects.toBeInstanceOf(EngineUnavailable);
  await serve();
  await vi.waitFor(() => expect(heard.reloaded).toHaveBeenCalledTimes(2), PATIENCE);
  expect(await client.submit(ask)).toEqual(answer);
  expect((await client.submit(bid)).seq).toBe(answer.seq + 1);
});

test("a part with another secret, or with none, gets nothing from the engine", async () => {
  const { serve, remote, database } = await linkedExchange();
  const { host, port } = await serve();
  const warned = vi.spyOn(log, "warn");
  const stranger = remote("t".repeat(32));
  await vi.waitFor(
    () => expect(warned).toHaveBeenCalledWith(expect.anything(), "A link to the engine was refused"),
    PATIENCE,
  );
  await expect(stranger.submit(ask)).rejects.toBeInstanceOf(EngineUnavailable);

  const plain = connect(port, host).on("error", () => undefined);
  let said = "";
  plain.on("data", (bytes) => (said += bytes)).write(`${JSON.stringify({ id: 1, submission: ask })}\n`);
  await once(plain, "close").catch(() => undefined);
  expect(said).not.toContain("type");
  expect(await database.order.count()).toBe(0);
});
