import type { Changes } from "@/server/core/changes";
import type { ExchangeEvent } from "@/server/core/events";
import type { Exchange } from "@/server/core/exchange";
import type { DayKeys } from "./day-keys";
import type { JournalEntry, JournalHead } from "./journal";

/** All that the engine holds in memory. */
export interface LiveState {
  exchange: Exchange;
  head: JournalHead;
  keys: DayKeys;
}

/** The commands of one transaction, and the state that they left. */
export interface Batch {
  state: LiveState;
  entries: JournalEntry[];
  changes: Changes;
}

export interface Store {
  /** Waits until this engine may write, then loads live state. It may be called again after any failure. */
  open(signal: AbortSignal): Promise<LiveState>;
  /** All or nothing. The engine does not touch the state until this settles. */
  commit(batch: Batch): Promise<void>;
  /** Fails if this engine may no longer write. Given the state, it allows time for work that visits all of it. */
  keepAlive(beforeVisiting?: LiveState): Promise<void>;
  firstAnswer(seq: number): Promise<{ command: unknown; events: ExchangeEvent[] }>;
  close(): Promise<void>;
}
