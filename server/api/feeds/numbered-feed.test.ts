import fc from "fast-check";
import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { JournalTail } from "./journal-tail";
import { followFrom } from "./numbered-feed";

const selection = { marks: [], pick: (event) => (event.mine ? [event] : []) };

const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      commit: fc.array(fc.array(fc.boolean(), { maxLength: 3 }), { minLength: 1 }),
      heard: fc.boolean(),
    }),
  },
  fc.constantFrom("read", "read", "reconnect", "reload", "turn"),
);

test("whenever a reader reads, reconnects or falls behind, and whatever the engine fails to announce, it gets each event once", () =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), async (steps) => {
      const journal = [];
      const tail = new JournalTail(30);
      const database = {
        exchange: { findUniqueOrThrow: () => Promise.resolve({ lastSeq: journal.length }).finally(turn) },
        $queryRaw: (_, after, through) => Promise.resolve(journal.slice(after, through)),
      };
      const seen = [];
      let [place, leaving, feed, reading] = [0, null, null, null];
      function connect() {
        leaving?.abort();
        void feed?.return();
        [leaving, reading] = [new AbortController(), null];
        feed = followFrom({ database, tail, drained: async () => {} }, selection, place, leaving.signal);
      }
      function read() {
        const from = feed;
        return (reading ??= from.next().then(({ value }) => {
          if (from !== feed) return;
          expect(value.after).toBe(place);
          seen.push(...value.events);
          [place, reading] = [value.through, null];
        }));
      }
      function commit(batch, heard) {
        const entries = batch.map((flags, index) => ({
          seq: journal.length + index + 1,
          events: flags.map((mine, at) => ({ mine, at })),
        }));
        journal.push(...entries);
        if (heard) tail.committed(entries);
      }
      connect();
      for (const one of steps) {
        if (one.commit) commit(one.commit, one.heard);
        else if (one === "read") void read();
        else if (one === "reconnect") connect();
        else if (one === "reload") tail.reloaded();
        if (!one.commit) await turn();
      }
      commit([[true]], false);
      tail.reloaded();
      while (place < journal.length) await read();
      expect(seen).toEqual(
        journal.flatMap(({ seq, events }) => events.filter(({ mine }) => mine).map((event) => ({ seq, ...event }))),
      );
    }),
    { numRuns: 300 },
  ));

test("the tail keeps a bounded number of entries, and none when no one reads", () => {
  const tail = new JournalTail(100);
  const stop = tail.watch(() => {});
  for (let seq = 1; seq <= 1000; seq++) tail.committed([{ seq, events: [{}] }]);
  expect(tail.after(949, 1000)).toBeNull();
  expect(tail.after(990, 3).map(({ seq }) => seq)).toEqual([991, 992, 993]);
  stop();
  tail.committed([{ seq: 1001, events: [] }]);
  expect(tail.after(1000, 1)).toBeNull();
});
