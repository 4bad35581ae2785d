import { DAY_MS } from "@/server/core/formats/time";
import type { JournalHead } from "../journal";
import type { Database, Reads } from "@/server/platform/database";
import { followChain, type Fault } from "./journal-chain";
import { RECORD_CHECKS } from "./record-checks";

async function firstFault(database: Reads): Promise<Fault | null> {
  for (const { table, problem, faulty } of RECORD_CHECKS) {
    const [first] = await database.$queryRaw<Record<string, string | bigint>[]>`
      SELECT * FROM (${faulty}) AS faulty ORDER BY faulty LIMIT 1`;
    if (!first) continue;
    const row = Object.entries(first).map(([column, value]) => `${column} ${value}`);
    return { table, row: row.join(", "), problem };
  }
  return null;
}

/** Reads one snapshot and writes nothing, so it can run while the exchange trades. */
export function verifyRecords(database: Database): Promise<JournalHead | Fault> {
  return database.$transaction(
    async (snapshot) => {
      const head = await followChain(snapshot);
      return "problem" in head ? head : ((await firstFault(snapshot)) ?? head);
    },
    { isolationLevel: "RepeatableRead", timeout: DAY_MS, maxWait: DAY_MS },
  );
}
