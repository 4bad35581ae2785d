import { Prisma } from "@/server/platform/database";

export interface RecordCheck {
  table: string;
  problem: string;
  /** Its columns name the row, and the first in their order is reported. */
  faulty: Prisma.Sql;
}

export function eventsOf(type: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT seq, date, event FROM "JournalEntry", json_array_elements(events) AS event
    WHERE strpos(events::text, ${`"${type}"`}) > 0 AND event->>'type' = ${type}) AS events`;
}

/** The rows that are in only one of two lists. */
export function differing(name: Prisma.Sql, stored: Prisma.Sql, expected: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    WITH stored AS (${stored}), expected AS (${expected})
    SELECT ${name} FROM ((TABLE stored EXCEPT ALL TABLE expected) UNION ALL (TABLE expected EXCEPT ALL TABLE stored)) AS rows`;
}
