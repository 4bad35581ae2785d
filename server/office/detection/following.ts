// Keeps detection going, apart from the order path: on the live stream, and in runs over past days.
import { thresholdsSchema } from "@/server/core/surveillance/thresholds.schema";
import type { Ties } from "@/server/core/surveillance/ties";
import type { Database, Reads, Rows } from "@/server/platform/database";
import { repeat } from "@/server/platform/repeat";
import { LIVE_RUN } from "../surveillance/findings";
import { loadTies } from "./links";
import { Reader, type Course } from "./reader";
import { liveStretchAfter } from "./thresholds";

const PAUSE_MS = 1000;
/** Links are read afresh whenever that takes no more than one part in this many of the time. */
const LINK_REST = 20;

function freshTies(database: Reads): () => Promise<Ties> {
  let last: { ties: Ties; until: number } | null = null;
  return async () => {
    const began = performance.now();
    if (last && began < last.until) return last.ties;
    const ties = await loadTies(database);
    last = { ties, until: began + LINK_REST * (performance.now() - began) };
    return ties;
  };
}

export class Detection {
  private readonly ties: Course["ties"];
  private readonly live: Reader;
  private past: { runId: number; reader: Reader } | null = null;

  constructor(
    private readonly database: Database,
    private readonly entriesATurn?: number,
    clock?: Course["clock"],
  ) {
    this.ties = freshTies(database);
    const stretchAfter = (seq: number) => liveStretchAfter(database, seq);
    this.live = new Reader(
      database,
      { runId: LIVE_RUN, fromSeq: 0, stretchAfter, ties: this.ties, clock },
      entriesATurn,
    );
  }

  /** Reads on in the live stream, and answers whether it left any unread. */
  follow(): Promise<boolean> {
    return this.live.turn();
  }

  /** The same for the oldest run that is unfinished. */
  async runAgain(): Promise<boolean> {
    const run = await this.database.detectionRun.findFirst({ where: { status: "running" }, orderBy: { id: "asc" } });
    if (this.past?.runId !== run?.id) this.past = run && { runId: run.id, reader: this.readerOf(run) };
    if (!this.past) return false;
    const { runId, reader } = this.past;
    if (await reader.turn()) return true;
    await this.database.detectionRun.updateMany({ where: { id: runId, status: "running" }, data: { status: "done" } });
    return true;
  }

  private readerOf({ id: runId, fromSeq, toSeq, thresholds }: Rows.DetectionRun): Reader {
    const stretch = { thresholds: thresholdsSchema.parse(thresholds), toSeq: Number(toSeq), lastSeq: Number(toSeq) };
    const course = { runId, fromSeq: Number(fromSeq), stretchAfter: () => Promise.resolve(stretch), ties: this.ties };
    return new Reader(this.database, course, this.entriesATurn);
  }
}

/** Returns the way to stop. */
export function startDetection(database: Database, clock: Course["clock"]): () => Promise<unknown> {
  const detection = new Detection(database, undefined, clock);
  const stops = [
    repeat("Detecting market abuse", PAUSE_MS, () => detection.follow()),
    repeat("Running detection over past days", PAUSE_MS, () => detection.runAgain()),
  ];
  return () => Promise.all(stops.map((stop) => stop()));
}
