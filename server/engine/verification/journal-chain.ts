import { entryHash, type JournalHead } from "../journal";
import type { Reads } from "@/server/platform/database";

const PAGE = 2000;

/** A row that is not as the engine wrote it. */
export interface Fault {
  table: string;
  row: string;
  problem: string;
}

interface StoredEntry {
  seq: bigint;
  version: number;
  date: string;
  at: Date;
  organisationId: string;
  userId: string;
  key: string | null;
  commandJson: string;
  eventsJson: string;
  hash: string;
}

const faultAt = (seq: number, problem: string): Fault => ({ table: "JournalEntry", row: `seq ${seq}`, problem });

/** Works every hash out again, a page at a time. Gives the journal's head, or the first entry that breaks the chain. */
export async function followChain(database: Reads): Promise<JournalHead | Fault> {
  let head: JournalHead = { seq: 0, hash: "" };
  for (;;) {
    const entries = await database.$queryRaw<StoredEntry[]>`
      SELECT seq, version, date::text, at, "organisationId", "userId", key,
        command::text AS "commandJson", events::text AS "eventsJson", hash
      FROM "JournalEntry" WHERE seq > ${head.seq} ORDER BY seq LIMIT ${PAGE}`;
    if (entries.length === 0) break;
    for (const { organisationId, userId, ...entry } of entries) {
      const seq = head.seq + 1;
      if (Number(entry.seq) !== seq) return faultAt(seq, "is missing");
      const hash = entryHash(head.hash, { ...entry, seq, at: entry.at.getTime(), actor: { organisationId, userId } });
      if (hash !== entry.hash) return faultAt(seq, "does not match its hash");
      head = { seq, hash };
    }
  }
  const { lastSeq, lastHash } = await database.exchange.findUniqueOrThrow({ where: { id: 1 } });
  if (Number(lastSeq) > head.seq) return faultAt(head.seq + 1, "is missing");
  const recorded = Number(lastSeq) === head.seq && lastHash === head.hash;
  return recorded ? head : faultAt(head.seq, "is not the last entry that the exchange recorded");
}
