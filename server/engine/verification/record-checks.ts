// Each query lists the rows that do not follow from the journal, or from tables that earlier queries have vouched for.
import { Prisma } from "@/server/platform/database";
import { differing, eventsOf, type RecordCheck } from "./check";
import { DEPOT_CHECKS } from "./depot-checks";
import { FINE_CHECKS } from "./fine-checks";
import { MONEY_CHECKS } from "./money-checks";
import { SECURITIES_CHECKS } from "./securities-checks";

/** Each account's purchases and sales by day and contract, with values that keep the price's sign. */
const DEALINGS = Prisma.sql`(
  SELECT date, "accountId", symbol,
    sum(lots * bought) AS "boughtLots", sum(lots * (1 - bought)) AS "soldLots",
    sum(sign(price) * "valuePaisa" * bought) AS "boughtPaisa", sum(sign(price) * "valuePaisa" * (1 - bought)) AS "soldPaisa"
  FROM "Trade", LATERAL (VALUES ("buyAccountId", 1), ("sellAccountId", 0)) AS side ("accountId", bought)
  WHERE NOT EXISTS (SELECT FROM "Bargain" WHERE "tradeId" = id)
  GROUP BY 1, 2, 3) AS dealings`;

const BUSINESS_DATE = Prisma.sql`(SELECT date FROM "Exchange")`;

/** What each account took from a closed day into the next. */
const CARRIED = Prisma.sql`(
  SELECT (event->>'next')::date AS date, "accountId", symbol, "settlementPrice" AS price,
    "carriedLots" + "boughtLots" - "soldLots" - "expiredLots" AS lots
  FROM "StatementLine" JOIN ${eventsOf("day-closed")} USING (date)
  WHERE "carriedLots" + "boughtLots" - "soldLots" <> "expiredLots") AS carried`;

const HOLDINGS = Prisma.sql`
  SELECT date, "accountId", symbol, coalesce(lots, 0) AS "carriedLots",
    coalesce("boughtLots", 0) AS "boughtLots", coalesce("soldLots", 0) AS "soldLots",
    coalesce("boughtPaisa", 0) AS "boughtPaisa", coalesce("soldPaisa", 0) AS "soldPaisa", price
  FROM ${DEALINGS} FULL JOIN ${CARRIED} USING (date, "accountId", symbol)`;

const LINE = Prisma.sql`date::text, "accountId", symbol`;

const JOURNAL_CHECKS: RecordCheck[] = [
  {
    table: "ClosedDay",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`date::text`,
      Prisma.sql`SELECT date, "lastSeq", "lastHash" FROM "ClosedDay"`,
      Prisma.sql`SELECT date, seq, hash FROM "JournalEntry" WHERE command->>'type' = 'day.close'`,
    ),
  },
  {
    table: "Trade",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`id`,
      Prisma.sql`SELECT id, seq, date, symbol, board, price, lots, "valuePaisa",
        "buyAccountId", "buyMemberId", "sellAccountId", "sellMemberId" FROM "Trade"`,
      Prisma.sql`SELECT (event->>'tradeId')::bigint, seq, date, event->>'symbol', event->>'board',
        (event->>'price')::numeric, (event->>'lots')::int, (event->>'value')::numeric * 100,
        event#>>'{buy,account}', event#>>'{buy,member}', event#>>'{sell,account}', event#>>'{sell,member}'
        FROM ${eventsOf("trade")}`,
    ),
  },
  {
    table: "AnnulledTrade",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`"tradeId"`,
      Prisma.sql`SELECT "tradeId", seq, "annulledOn" FROM "AnnulledTrade"`,
      Prisma.sql`SELECT (event->>'tradeId')::bigint, seq, date FROM ${eventsOf("trade-annulled")}`,
    ),
  },
  {
    table: "Obligation",
    problem: "does not match the journal",
    faulty: differing(
      Prisma.sql`date::text, "memberId"`,
      Prisma.sql`SELECT date, "memberId", paisa FROM "Obligation"`,
      Prisma.sql`SELECT date, owed->>'member', (owed->>'amount')::numeric * 100
        FROM ${eventsOf("day-closed")}, json_array_elements(event->'obligations') AS owed`,
    ),
  },
];

const POSITION_CHECKS: RecordCheck[] = [
  {
    table: "StatementLine",
    problem: "does not follow from the trades",
    faulty: differing(
      LINE,
      Prisma.sql`SELECT date, "accountId", symbol, "carriedLots", "boughtLots", "soldLots", "boughtPaisa", "soldPaisa",
        CASE WHEN "carriedLots" <> 0 AND NOT option THEN "previousPrice" END, "premiumPaisa", "expiredLots" FROM "StatementLine"`,
      Prisma.sql`SELECT date, "accountId", symbol, "carriedLots", "boughtLots", "soldLots", "boughtPaisa", "soldPaisa",
        CASE WHEN spec->'option' = 'null' THEN price END,
        CASE WHEN spec->'option' = 'null' THEN 0 ELSE "soldPaisa" - "boughtPaisa" END,
        CASE WHEN event IS NULL THEN 0 ELSE "carriedLots" + "boughtLots" - "soldLots" END
        FROM (${HOLDINGS}) AS holdings JOIN "Contract" USING (symbol)
        LEFT JOIN (SELECT date, event->>'symbol' AS symbol, event FROM ${eventsOf("contract-status")}
          WHERE event->>'status' = 'expired') AS expiries USING (date, symbol)
        WHERE date < ${BUSINESS_DATE}`,
    ),
  },
  {
    table: "StatementLine",
    problem: "is not marked to the day's settlement price",
    // A lot's size may be amended at nil interest, so it is read off the latest trade, whose value the journal gives.
    faulty: Prisma.sql`
      WITH marks AS MATERIALIZED (
        SELECT date, settled->>'symbol' AS symbol, (settled->>'price')::numeric AS price,
          (SELECT "valuePaisa" / (abs(price) * lots) FROM "Trade" AS t
            WHERE symbol = settled->>'symbol' AND t.seq <= events.seq AND price <> 0 ORDER BY at DESC, id DESC LIMIT 1) AS size
        FROM ${eventsOf("day-closed")}, json_array_elements(event->'prices') AS settled)
      SELECT ${LINE} FROM "StatementLine" LEFT JOIN marks USING (date, symbol)
      WHERE NOT option AND ("settlementPrice" IS DISTINCT FROM price OR "markToMarketPaisa" <> "soldPaisa" - "boughtPaisa" +
        round(size * (("carriedLots" + "boughtLots" - "soldLots") * price - "carriedLots" * "previousPrice")))`,
  },
  {
    table: "Position",
    problem: "does not follow from the trades",
    faulty: differing(
      Prisma.sql`"accountId", symbol`,
      Prisma.sql`SELECT "accountId", symbol, "carriedLots", "boughtLots", "soldLots",
        round(("boughtValueTicks" - "soldValueTicks") * (spec->>'tick')::numeric * 100 *
          (spec->>'contractSize')::numeric / (spec->>'quotationBase')::numeric)
        FROM "Position" LEFT JOIN "Contract" USING (symbol)`,
      Prisma.sql`SELECT "accountId", symbol, "carriedLots", "boughtLots", "soldLots", "boughtPaisa" - "soldPaisa"
        FROM (${HOLDINGS}) AS holdings WHERE date = ${BUSINESS_DATE}`,
    ),
  },
];

export const RECORD_CHECKS = [
  ...JOURNAL_CHECKS,
  ...POSITION_CHECKS,
  ...MONEY_CHECKS,
  ...DEPOT_CHECKS,
  ...FINE_CHECKS,
  ...SECURITIES_CHECKS,
];
