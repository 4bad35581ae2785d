import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { FIRST_DATE, founding, ofType, order, session, setUpCommands } from "@/server/core/testing/test-market";
import { EngineUnavailable } from "./client";
import { MemoryStore } from "./memory-store";
import { startWatchedEngine } from "./testing/watched-engine";

async function openEngine(options) {
  const watched = await startWatchedEngine(new MemoryStore(founding()), options);
  onTestFinished(() => watched.engine.stop());
  for (const [index, command] of [...setUpCommands(), session("regular")].entries()) {
    await watched.send(command, `set-up-${index}`);
  }
  return watched;
}

const bid = order("amin", "buy", 1, "990");

test("nothing leaves before the commit: no reply, refusal, read or announcement", async () => {
  const { engine, store, send } = await openEngine();
  let finishCommit;
  const commit = vi.spyOn(store, "commit").mockReturnValue(new Promise((resolve) => (finishCommit = resolve)));
  const heard = [];
  engine.listen({ committed: () => heard.push("announcement"), reloaded: () => undefined });
  const answers = [
    send(bid, "1").then(() => heard.push("reply")),
    send(order("amin", "buy", 0, "990"), "2").then(() => heard.push("refusal")),
    engine.read("market", undefined).then(() => heard.push("read")),
  ];
  await vi.waitFor(() => expect(commit).toHaveBeenCalledOnce());
  await nextTurn();
  expect(heard).toEqual([]);
  finishCommit();
  await Promise.all(answers);
  expect(heard).toEqual(["announcement", "reply", "refusal", "read"]);
});

test("what is waiting shares commits, in the order of arrival, up to the largest batch", async () => {
  const { store, send } = await openEngine({ maxBatch: 4 });
  const commit = vi.spyOn(store, "commit");
  await Promise.all([..."abcdefghij"].map((key) => send(bid, key)));
  const batches = commit.mock.calls.map(([{ entries }]) => entries.map((entry) => entry.key).join(""));
  expect(batches).toEqual(["abcd", "efgh", "ij"]);
});

test("a full queue turns commands away, and a stop finishes those that are waiting", async () => {
  const { engine, send } = await openEngine({ maxQueue: 2 });
  const waiting = [send(bid, "1"), send(bid, "2")];
  await expect(send(bid, "3")).rejects.toThrow(EngineUnavailable);
  await engine.stop();
  expect(await Promise.all(waiting)).toMatchObject([{ ok: true }, { ok: true }]);
  await expect(send(bid, "4")).rejects.toThrow(EngineUnavailable);
});

test("what has fallen due is done, at its own time, before the command that finds it so", async () => {
  let now = 0;
  const { engine, send } = await openEngine({ clock: () => now });
  await send(order("bela", "sell", 1, "990", { tif: "gtt", until: "10:00:00" }), "1");
  const events = [];
  engine.listen({ committed: (entries) => events.push(...entries.flatMap((entry) => entry.events)) });
  now = instantOf(FIRST_DATE, "10:30:00");
  await send(bid, "2");
  expect(events).toMatchObject([
    { type: "order-ended", reason: "time-reached", at: instantOf(FIRST_DATE, "10:00:00") },
    { type: "order-accepted", at: now },
    { type: "order-queued" },
  ]);
});

test("time passes with no command, and a clock that steps back does not take the exchange with it", async () => {
  let now = 0;
  const { engine, send } = await openEngine({ clock: () => now });
  await send(order("bela", "sell", 1, "990", { tif: "gtt", until: "10:00:00" }), "1");
  now = instantOf(FIRST_DATE, "10:30:00");
  const [entry] = await new Promise((committed) => engine.listen({ committed }));
  expect(entry.events).toMatchObject([{ reason: "time-reached" }]);
  now -= 5000;
  expect(ofType((await send(bid, "2")).events, "order-accepted")).toMatchObject([{ at: now + 5000 }]);
});

test("a listener or a view that throws disturbs nobody else", async () => {
  const { engine, send } = await openEngine();
  const committed = vi.fn();
  engine.listen({ committed: () => JSON.parse("broken") });
  engine.listen({ committed });
  const [read, reply] = await Promise.allSettled([engine.read("accounts", null), send(bid, "1")]);
  expect(read.reason.message).toBe('The view "accounts" failed.');
  expect(reply.value.ok).toBe(true);
  expect(committed).toHaveBeenCalledOnce();
});

test("a repeat whose first answer cannot be read is told to try again", async () => {
  const { store, send } = await openEngine();
  const first = await send(bid, "1");
  vi.spyOn(store, "firstAnswer").mockRejectedValueOnce(new Error("The connection was lost."));
  await expect(send(bid, "1")).rejects.toThrow(EngineUnavailable);
  expect(await send(bid, "1")).toEqual(first);
});
