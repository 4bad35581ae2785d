import { Prisma } from "@/server/platform/database";
import { differing, type RecordCheck } from "./check";

export const DEPOT_CHECKS: RecordCheck[] = [
  {
    table: "DepotHistory",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`seq, place`,
      Prisma.sql`SELECT seq, place, date, at, "userId", kind, id, action, record FROM "DepotHistory"`,
      Prisma.sql`SELECT seq, number - 1, date, at, "userId", event->>'kind', event#>>'{record,id}', event->>'action',
          (event->'record')::jsonb
        FROM "JournalEntry", json_array_elements(events) WITH ORDINALITY AS listed (event, number)
        WHERE strpos(events::text, '"depot"') > 0 AND event->>'type' = 'depot'`,
    ),
  },
  {
    table: "DepotRecord",
    problem: "is not as its history last left it",
    faulty: differing(
      Prisma.sql`kind, id`,
      Prisma.sql`SELECT kind, id, record FROM "DepotRecord"`,
      Prisma.sql`SELECT DISTINCT ON (kind, id) kind, id, record FROM "DepotHistory" ORDER BY kind, id, seq DESC, place DESC`,
    ),
  },
  {
    table: "DepotRecord",
    problem: "is not filed as its record says",
    // The engine loads only what is live, so that flag alone could hide a receipt or bring one back.
    faulty: Prisma.sql`
      SELECT kind, id FROM "DepotRecord"
      WHERE status IS DISTINCT FROM coalesce(record->>'status', record->>'standing')
        OR "accountId" IS DISTINCT FROM
          coalesce(record->>'owner', record->>'seller', record->>'account', CASE kind WHEN 'party' THEN id END)
        OR "otherAccountId" IS DISTINCT FROM coalesce(record->>'buyer', record->>'counterparty')
        OR live <> CASE kind
          WHEN 'consignment' THEN status IN ('requested', 'allotted')
          WHEN 'receipt' THEN status IN ('weighed', 'rejected', 'held')
          WHEN 'intention' THEN status = 'open'
          WHEN 'delivery' THEN status IN ('allocated', 'invoicing')
          WHEN 'default' THEN status <> 'charged'
          ELSE kind NOT IN ('count', 'draw') END`,
  },
];
