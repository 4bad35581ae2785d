import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BookReplica } from "@/server/core/surveillance/replay";
import { Dice, rollArbitrary, rollsArbitrary, runs } from "@/server/core/testing/seeds";
import { order } from "@/server/core/testing/test-market";
import { durableExchange, tradingExchange } from "@/server/engine/testing/durable-exchange";
import { drawTradingCommand } from "@/server/engine/testing/random-commands";
import { randomFounding, SET_UP } from "@/server/engine/testing/random-market";
import { senderOf } from "@/server/engine/testing/stream";
import { replayBook } from "./replay";

const replay = (database, symbol, seq, more) =>
  replayBook(database, { symbol, seq, lead: 0, accounts: [], levels: 100, ...more });

function asDepth(symbol, { bids, asks }) {
  const priced = (levels) =>
    levels.filter(({ price }) => price !== null).map(({ price, lots, orders }) => ({ price, lots, orders }));
  const unpriced = (levels) => levels.find(({ price }) => price === null)?.lots ?? 0;
  return {
    symbol,
    bids: priced(bids),
    asks: priced(asks),
    unpricedBuyLots: unpriced(bids),
    unpricedSellLots: unpriced(asks),
  };
}

/** Plays random days, and gives each contract's live book after every command that was accepted. */
async function playDays(exchange, rolls) {
  const { engine, send, snapshot } = await exchange.start();
  const books = [];
  for (const [index, step] of [...SET_UP, ...rolls].entries()) {
    const command = typeof step === "number" ? drawTradingCommand(new Dice(step), await snapshot()) : step;
    if (!(await send(command, `key-${index}`, senderOf(command))).ok) continue;
    const [{ head }, { contracts }] = [await snapshot(), await engine.read("market", undefined)];
    for (const { symbol } of contracts)
      books.push({ seq: head.seq, depth: await engine.read("depth", { symbol, levels: null }) });
  }
  await engine.stop();
  return books;
}

/** Each day from its first entry, a stretch after another. */
async function framesOf(exchange, symbol) {
  const frames = [];
  for (const { first } of await exchange.sql(
    `SELECT min(seq)::int AS first FROM "JournalEntry" GROUP BY date ORDER BY date`,
  )) {
    for (let seq = first; seq !== null;) {
      const stretch = await replay(exchange.database, symbol, seq);
      frames.push(...stretch.frames.slice(1));
      seq = stretch.laterSeq;
    }
  }
  return frames;
}

test("the replayed book is the live book at every step, from the start of a day or from anywhere in it", async () => {
  const met = new Set();
  const property = fc.asyncProperty(rollArbitrary, rollsArbitrary(700), async (roll, rolls) => {
    const exchange = await durableExchange(randomFounding(new Dice(roll), { followTimetable: false }));
    const books = await playDays(exchange, rolls);
    for (const symbol of new Set(books.map(({ depth }) => depth.symbol))) {
      const frames = await framesOf(exchange, symbol);
      for (const { step } of frames) met.add(step.kind);
      const own = books.filter(({ depth }) => depth.symbol === symbol);
      for (const [index, { seq, depth }] of own.entries()) {
        const frame = frames.findLast((one) => one.seq <= seq) ?? { bids: [], asks: [] };
        assert.deepEqual(asDepth(symbol, frame), depth, `${symbol} after entry ${seq}`);
        if (index % 40 !== 0 || seq >= own.at(-1).seq) continue;
        const [start] = (await replay(exchange.database, symbol, seq + 1)).frames;
        assert.deepEqual(asDepth(symbol, start), depth, `${symbol} when begun after entry ${seq}`);
      }
    }
  });
  await fc.assert(property, runs(2));
  expect([...met]).toEqual(expect.arrayContaining(["entered", "rested", "amended", "traded", "ended", "session"]));
});

test("a replay marks the party's lots, keeps places in line, and leads in to where it is asked for", async () => {
  const { database, send } = await tradingExchange();
  const commands = [
    order("amin", "sell", 10, "1001", { disclosedLots: 4 }),
    order("asha", "sell", 3, "1001"),
    order("bela", "buy", 5, "1001"),
  ];
  const replies = [];
  for (const [index, command] of commands.entries()) replies.push(await send(command, `order-${index}`));
  const { frames, names } = await replay(database, "GOLD", replies[2].seq, { lead: 1, accounts: ["amin"] });
  expect(frames.map(({ step, asks: [{ lots, markedLots }] }) => [step.kind, lots, markedLots])).toEqual([
    ["start", 4, 4],
    ["entered", 7, 4],
    ["entered", 7, 4],
    ["traded", 3, 0],
    ["rested", 7, 4],
    ["traded", 6, 4],
  ]);
  expect(names).toEqual({ amin: "amin", asha: "asha", bela: "bela" });

  const book = new BookReplica("GOLD");
  for (const event of replies.flatMap(({ events }) => events)) book.apply(event);
  expect(book.levels("sell")[0].orders.map(({ account }) => account)).toEqual(["asha", "amin"]);
});
