import { Prisma } from "@/server/platform/database";
import { differing, eventsOf, type RecordCheck } from "./check";

export const FINE_CHECKS: RecordCheck[] = [
  {
    table: "FineRelief",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`seq`,
      Prisma.sql`SELECT seq, "fineId", date, kind, paisa, reason FROM "FineRelief"`,
      Prisma.sql`SELECT seq, (event->>'fineId')::int, date, event->>'relief', ((event->>'amount')::numeric * 100)::bigint,
          event->>'reason'
        FROM ${eventsOf("fine-relieved")}`,
    ),
  },
  {
    table: "Fine",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`id`,
      Prisma.sql`SELECT id, "memberId", date, violation, paisa, matter, "caseId", "inspectionId", record, "relievedPaisa",
          reversed
        FROM "Fine"`,
      Prisma.sql`SELECT (fine->>'id')::int, fine->>'member', (fine->>'date')::date, fine#>>'{breach,violation}',
          ((fine#>>'{assessment,amount}')::numeric * 100)::bigint, fine->>'matter', (fine->>'caseId')::int,
          (fine->>'inspectionId')::int, fine, relieved, reversed
        FROM (SELECT (event->'fine')::jsonb AS fine FROM ${eventsOf("fine-imposed")}) AS fines,
          LATERAL (SELECT coalesce(sum(paisa), 0)::bigint AS relieved, coalesce(bool_or(kind = 'reversal'), false) AS reversed
            FROM "FineRelief" WHERE "fineId" = (fine->>'id')::int) AS reliefs`,
    ),
  },
];
