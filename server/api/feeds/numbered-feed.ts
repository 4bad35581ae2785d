// The journal as a feed. A reader holds nothing but its place, so it can stop and go on anywhere, on any web server.
import type { ExchangeEvent } from "@/server/core/events";
import type { Committed } from "@/server/engine/client";
import { Refused } from "@/server/office/refused";
import type { Reads } from "@/server/platform/database";
import type { JournalTail } from "./journal-tail";
import type { Selection } from "./selections";

const ENTRIES_A_PAGE = 2000;

/** All of a reader's events from the journal's entries above `after`, up to and including `through`. */
export interface Stretch<Item> {
  after: number;
  through: number;
  events: (Item & { seq: number })[];
}

async function lastSeq(database: Reads): Promise<number> {
  return Number((await database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { lastSeq: true } })).lastSeq);
}

function picked<Item>(selection: Selection<Item>, entries: readonly Committed[]): Stretch<Item>["events"] {
  const items: Stretch<Item>["events"] = [];
  for (const { seq, events } of entries) {
    for (const event of events) for (const item of selection.pick(event)) items.push({ seq, ...item });
  }
  return items;
}

/** A place past the journal's end belongs to another exchange, or to a history that a restore has undone. */
function checkPlace(after: number, last: number): number {
  if (after > last) throw new Refused({ code: "feed-ahead", last });
  return after;
}

export async function startingPlace(database: Reads, after: number | undefined): Promise<number> {
  const last = await lastSeq(database);
  return checkPlace(after ?? last, last);
}

/** One page from the database. `more` says that the journal goes on past it. */
export async function readStretch<Item>(database: Reads, selection: Selection<Item>, from: number | undefined) {
  const last = await lastSeq(database);
  const after = checkPlace(from ?? last, last);
  const through = Math.min(last, after + ENTRIES_A_PAGE);
  const entries = await database.$queryRaw<{ seq: number; events: ExchangeEvent[] }[]>`
    SELECT seq::float8, events FROM "JournalEntry" AS entry
    WHERE entry.seq > ${after}::bigint AND entry.seq <= ${through}::bigint
      AND events::text LIKE ANY (${selection.marks.map((mark) => `%${mark}%`)})
    ORDER BY entry.seq`;
  return { after, through, events: picked(selection, entries), more: through < last };
}

export interface FeedSources {
  database: Reads;
  tail: JournalTail;
  /** Waits until the reader has taken what it was sent. */
  drained: () => Promise<void>;
}

async function nextStretch<Item>({ database, tail }: FeedSources, selection: Selection<Item>, after: number) {
  const entries = tail.after(after, ENTRIES_A_PAGE);
  if (!entries) return readStretch(database, selection, after);
  const through = entries.at(-1)?.seq ?? after;
  return { through, events: picked(selection, entries), more: entries.length === ENTRIES_A_PAGE };
}

/** The first stretch is empty and says where the reader is. Each later one starts where the one before ended. */
export async function* followFrom<Item>(
  sources: FeedSources,
  selection: Selection<Item>,
  start: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Stretch<Item>> {
  let behind = true;
  let resume: (() => void) | undefined;
  function wake(): void {
    behind = true;
    resume?.();
  }
  const stopWatching = sources.tail.watch(wake);
  signal?.addEventListener("abort", wake, { once: true });
  try {
    let [told, read] = [start, start];
    yield { after: start, through: start, events: [] };
    while (!signal?.aborted) {
      if (!behind) {
        await new Promise<void>((resolve) => (resume = resolve));
        continue;
      }
      await sources.drained();
      behind = false;
      const { through, events, more } = await nextStretch(sources, selection, read);
      behind ||= more;
      read = through;
      // A reader with no news is told its place now and then, so that it never resumes from far back.
      if (events.length === 0 && read - told < ENTRIES_A_PAGE) continue;
      yield { after: told, through, events };
      told = through;
    }
  } finally {
    stopWatching();
  }
}
