import type { Committed, EngineListener } from "@/server/engine/client";

const MOST_EVENTS = 50_000;

/** The latest entries, without a gap, for readers that keep up. Any other reads the journal itself. */
export class JournalTail implements EngineListener {
  private entries: Committed[] = [];
  private eventCount = 0;
  private readonly readers = new Set<() => void>();

  constructor(private readonly mostEvents = MOST_EVENTS) {}

  committed(fresh: readonly Committed[]): void {
    if (this.readers.size === 0) return;
    for (const { seq, events } of fresh) {
      if (seq - 1 !== this.entries.at(-1)?.seq) this.forget();
      this.entries.push({ seq, events });
      this.eventCount += events.length + 1;
    }
    while (this.eventCount > this.mostEvents) {
      const old = this.entries.splice(0, Math.ceil(this.entries.length / 2));
      for (const { events } of old) this.eventCount -= events.length + 1;
    }
    for (const wake of this.readers) wake();
  }

  reloaded(): void {
    this.forget();
    for (const wake of this.readers) wake();
  }

  /** `wake` is called whenever the journal may have grown. Returns the way to stop. */
  watch(wake: () => void): () => void {
    this.readers.add(wake);
    return () => {
      this.readers.delete(wake);
      if (this.readers.size === 0) this.forget();
    };
  }

  /** Null if the entry that follows `seq` may be one that is not here. */
  after(seq: number, most: number): Committed[] | null {
    const first = this.entries[0]?.seq;
    if (first === undefined || seq + 1 < first) return null;
    return this.entries.slice(seq + 1 - first, seq + 1 - first + most);
  }

  private forget(): void {
    this.entries = [];
    this.eventCount = 0;
  }
}
