import { assert } from "@/server/core/assert";
import { Exchange, type Founding } from "@/server/core/exchange";
import { DayKeys } from "./day-keys";
import type { JournalEntry } from "./journal";
import type { Batch, LiveState, Store } from "./store";

/** Runs an exchange that lasts only as long as the process: for scenarios. */
export class MemoryStore implements Store {
  private readonly journal = new Map<number, JournalEntry>();
  private opened = false;

  constructor(private readonly founding: Founding) {}

  open(): Promise<LiveState> {
    assert(!this.opened, "an exchange in memory cannot be loaded again");
    this.opened = true;
    return Promise.resolve({ exchange: new Exchange(this.founding), head: { seq: 0, hash: "" }, keys: new DayKeys() });
  }

  commit({ entries }: Batch): Promise<void> {
    for (const entry of entries) this.journal.set(entry.seq, entry);
    return Promise.resolve();
  }

  keepAlive(): Promise<void> {
    return Promise.resolve();
  }

  firstAnswer(seq: number): ReturnType<Store["firstAnswer"]> {
    const entry = this.journal.get(seq);
    assert(entry, "a used key has its journal entry");
    const command: unknown = JSON.parse(entry.commandJson);
    return Promise.resolve({ command, events: entry.events });
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
