import { Prisma } from "@/server/platform/database";
import { differing, eventsOf, type RecordCheck } from "./check";

export const SECURITIES_CHECKS: RecordCheck[] = [
  {
    table: "SecuritiesRecord",
    problem: "is not as the journal last left it",
    faulty: differing(
      Prisma.sql`kind, id`,
      Prisma.sql`SELECT kind, id, record FROM "SecuritiesRecord"`,
      Prisma.sql`SELECT DISTINCT ON (1, 2) event->>'kind', event#>>'{record,id}', (event->'record')::jsonb
        FROM "JournalEntry", json_array_elements(events) WITH ORDINALITY AS listed (event, number)
        WHERE strpos(events::text, '"securities-record"') > 0 AND event->>'type' = 'securities-record'
        ORDER BY 1, 2, seq DESC, number DESC`,
    ),
  },
  {
    table: "HoldingMovement",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`seq, "accountId", symbol`,
      Prisma.sql`SELECT seq, "accountId", symbol, lots, cause FROM "HoldingMovement"`,
      Prisma.sql`SELECT seq, move->>'account', event->>'symbol', (move->>'lots')::bigint, event->>'cause'
        FROM ${eventsOf("securities-moved")}, json_array_elements(event->'moves') AS move`,
    ),
  },
  {
    table: "HoldingMovement",
    problem: "makes or loses securities",
    faulty: Prisma.sql`SELECT seq, place FROM "HoldingMovement" WHERE cause <> 'depository' GROUP BY 1, 2 HAVING sum(lots) <> 0`,
  },
  {
    table: "Holding",
    problem: "is not the sum of its movements",
    faulty: differing(
      Prisma.sql`"accountId", symbol`,
      Prisma.sql`SELECT "accountId", symbol, "heldLots" FROM "Holding"`,
      Prisma.sql`SELECT "accountId", symbol, sum(lots) FROM "HoldingMovement" GROUP BY 1, 2 HAVING sum(lots) <> 0`,
    ),
  },
  {
    table: "Bargain",
    problem: "does not match its trade",
    faulty: differing(
      Prisma.sql`"tradeId"`,
      Prisma.sql`SELECT "tradeId", date, board, price, lots, "valuePaisa" - "accruedPaisa", currency, "buyAccountId", "sellAccountId",
        status = 'cancelled' FROM "Bargain"`,
      Prisma.sql`SELECT id, date, board, price, lots, "valuePaisa", currency, "buyAccountId", "sellAccountId",
        id IN (SELECT "tradeId" FROM "AnnulledTrade") FROM "Trade" WHERE symbol NOT IN (SELECT symbol FROM "Contract")`,
    ),
  },
  {
    table: "Bargain",
    problem: "says that more or less was delivered than moved",
    faulty: differing(
      Prisma.sql`"accountId", symbol`,
      Prisma.sql`SELECT "accountId", symbol, sum(moved) FROM "Bargain",
        LATERAL (VALUES ("buyAccountId", "deliveredLots"), ("sellAccountId", -"deliveredLots")) AS side ("accountId", moved)
        GROUP BY 1, 2 HAVING sum(moved) <> 0`,
      Prisma.sql`SELECT "accountId", symbol, sum(lots) FROM "HoldingMovement" WHERE cause = 'settlement' GROUP BY 1, 2 HAVING sum(lots) <> 0`,
    ),
  },
];
