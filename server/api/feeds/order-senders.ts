// Who entered each order. However many screens ask within a moment, the database is asked once.
import { setTimeout as sleep } from "node:timers/promises";
import { enteredBy } from "@/server/office/trading/orders";
import type { Reads } from "@/server/platform/database";

const GATHER_MS = 50;

const gathering = new WeakMap<Reads, { ids: Set<number>; senders: Promise<Map<number, string>> }>();

/** The answer has other askers' orders in it too. */
export function sendersOf(database: Reads, orderIds: number[]): Promise<Map<number, string>> {
  let question = gathering.get(database);
  if (!question) {
    const ids = new Set<number>();
    const senders = sleep(GATHER_MS).then(() => {
      gathering.delete(database);
      return enteredBy(database, [...ids]);
    });
    gathering.set(database, (question = { ids, senders }));
  }
  for (const id of orderIds) question.ids.add(id);
  return question.senders;
}
