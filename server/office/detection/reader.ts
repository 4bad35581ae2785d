// Reads the journal through the detectors for one run. Findings are kept in the same transaction as the detectors'
// memory, and only if no other reader has saved since this one did, so each is kept exactly once.
import { z } from "zod";
import type { ExchangeEvent } from "@/server/core/events";
import type { Finding } from "@/server/core/surveillance/finding.schema";
import { blankTape, type Tape } from "@/server/core/surveillance/tape";
import type { Thresholds } from "@/server/core/surveillance/thresholds.schema";
import type { Ties } from "@/server/core/surveillance/ties";
import { awaitsClock, watch, watchClock, type WatchedEntry } from "@/server/core/surveillance/watch";
import type { Database, Reads } from "@/server/platform/database";
import { keepFindings, LIVE_RUN } from "../surveillance/findings";
import { packTape, unpackTape } from "./saved-tape";
import { tellDesk } from "./telling";

/** Few enough that an order never waits long for the processor. */
const ENTRIES_A_TURN = 250;
/** The most that a restart reads again. */
const ENTRIES_UNSAVED = 50_000;

const eventsSchema = z.custom<ExchangeEvent[]>(Array.isArray);

export interface Course {
  runId: number;
  /** Findings count after this entry. */
  fromSeq: number;
  /** The thresholds for what follows an entry, the last entry under them, and the last that there is to read. */
  stretchAfter(seq: number): Promise<{ thresholds: Thresholds; toSeq: number; lastSeq: number }>;
  ties(): Promise<Ties>;
  /** The exchange's time, by which all that came before is in the journal. With it, a silent market holds up no alert. */
  clock?: () => Promise<number | undefined>;
}

interface Held {
  tape: Tape;
  savedSeq: number;
}

/** A day's close ends a turn, so that the tape can be saved as it stood then. */
async function readEntries(database: Reads, afterSeq: number, toSeq: number): Promise<WatchedEntry[]> {
  const rows = await database.$queryRaw<(Omit<WatchedEntry, "events"> & { events: string })[]>`
    SELECT seq::float8, (extract(epoch FROM at) * 1000)::float8 AS at, date::text, events::text,
      CASE WHEN command->>'type' = 'price.publish-spot' THEN command END AS command
    FROM "JournalEntry" WHERE seq > ${afterSeq} AND seq <= ${toSeq} ORDER BY "JournalEntry".seq`;
  // Prisma takes several times as long to read JSON.
  const entries = rows.map((row) => ({ ...row, events: eventsSchema.parse(JSON.parse(row.events)) }));
  const closing = entries.findIndex(({ events }) => events.some(({ type }) => type === "day-closed"));
  return closing === -1 ? entries : entries.slice(0, closing + 1);
}

export class Reader {
  private held: Held | null = null;

  constructor(
    private readonly database: Database,
    private readonly course: Course,
    private readonly entriesATurn = ENTRIES_A_TURN,
  ) {}

  /** Reads on from where it stopped, and answers whether it left any unread. */
  async turn(): Promise<boolean> {
    const held = this.held ?? (await this.load());
    // A turn that fails leaves the tape ahead of what was kept, so the next must load it again.
    this.held = null;
    const { tape, savedSeq } = held;
    const { closedDays, seq: fromSeq } = tape;
    // Up to the saved place, a tape that is being made again finds only what was kept before.
    const catchingUp = fromSeq < savedSeq;
    const { findings, more } = await this.read(tape, catchingUp ? savedSeq : Infinity);
    const dayClosed = tape.closedDays > closedDays;
    const due = catchingUp
      ? tape.seq === savedSeq
      : findings.length > 0 || dayClosed || tape.seq - savedSeq >= ENTRIES_UNSAVED;
    if (due) {
      if (await this.save(held, catchingUp ? [] : findings, dayClosed)) this.held = { tape, savedSeq: tape.seq };
      return more || this.held === null;
    }
    this.held = held;
    if (tape.seq === fromSeq) return false;
    const where = { runId: this.course.runId, readSeq: { lt: tape.seq } };
    await this.database.detectionPlace.updateMany({ where, data: { readSeq: tape.seq } });
    return more;
  }

  /** The clock is read before the journal, so no entry that is still unseen can be earlier than it. */
  private async read(tape: Tape, untilSeq: number): Promise<{ findings: Finding[]; more: boolean }> {
    const { course } = this;
    const now = awaitsClock(tape) ? await course.clock?.() : undefined;
    const { thresholds, ...stretch } = await course.stretchAfter(tape.seq);
    const toSeq = Math.min(tape.seq + this.entriesATurn, stretch.toSeq, untilSeq);
    if (toSeq <= tape.seq) {
      return { findings: now === undefined ? [] : watchClock(tape, now, thresholds, await course.ties()), more: false };
    }
    const findings = watch(tape, await readEntries(this.database, tape.seq, toSeq), thresholds, await course.ties());
    // What has come since can wait for the next turn: chasing it entry by entry would take the processor from orders.
    return { findings, more: tape.seq < stretch.lastSeq };
  }

  private async load(): Promise<Held> {
    const { runId, fromSeq } = this.course;
    const { detectionPlace, detectionDay } = this.database;
    await detectionPlace.createMany({ data: { runId, readSeq: fromSeq, savedSeq: fromSeq }, skipDuplicates: true });
    const { tape, savedSeq } = await detectionPlace.findUniqueOrThrow({ where: { runId } });
    const earlier = () => detectionDay.findFirst({ where: { seq: { lte: savedSeq } }, orderBy: { seq: "desc" } });
    const start = (await unpackTape(tape)) ?? (await unpackTape((await earlier())?.tape));
    return { tape: start ?? blankTape(), savedSeq: Number(savedSeq) };
  }

  /** False if another reader has saved meanwhile. */
  private async save({ tape, savedSeq }: Held, findings: Finding[], dayClosed: boolean): Promise<boolean> {
    const { runId } = this.course;
    const { seq } = tape;
    const packed = await packTape(tape);
    return this.database.$transaction(async (transaction) => {
      const moved = await transaction.$executeRaw`
        UPDATE "DetectionPlace" SET "savedSeq" = ${seq}, "readSeq" = greatest("readSeq", ${seq}), tape = ${packed}
        WHERE "runId" = ${runId} AND "savedSeq" = ${savedSeq}`;
      if (moved === 0) return false;
      const turnedHigh = await keepFindings(transaction, findings, runId);
      if (runId !== LIVE_RUN) return true;
      await tellDesk(transaction, turnedHigh);
      if (dayClosed)
        await transaction.detectionDay.upsert({
          where: { seq },
          create: { seq, tape: packed },
          update: { tape: packed },
        });
      return true;
    });
  }
}
