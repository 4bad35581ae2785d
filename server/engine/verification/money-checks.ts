import { DERIVED_KINDS } from "@/server/core/clearing/ledger";
import { Prisma } from "@/server/platform/database";
import { differing, eventsOf, type RecordCheck } from "./check";

const PARTS = Prisma.sql`"markToMarketPaisa", "premiumPaisa", "chargesPaisa", "taxPaisa", "penaltiesPaisa", "otherDuesPaisa"`;

const POSTINGS = Prisma.sql`(SELECT p.*, kind FROM "Posting" AS p JOIN "LedgerEntry" ON id = "entryId") AS postings`;

export const MONEY_CHECKS: RecordCheck[] = [
  {
    table: "Posting",
    problem: "is part of an entry that does not balance",
    faulty: Prisma.sql`SELECT "entryId" FROM "Posting" GROUP BY 1 HAVING sum(paisa) <> 0`,
  },
  {
    table: "Posting",
    problem: "does not match the money that the journal says was moved",
    faulty: differing(
      Prisma.sql`date::text, book, holder`,
      Prisma.sql`SELECT date, book, holder, paisa FROM ${POSTINGS}
        WHERE kind IN ('deposit', 'withdrawal') AND book = 'account' OR kind LIKE 'collateral-%' AND book <> 'exchange-bank'`,
      Prisma.sql`SELECT date, 'account', event->>'account', (event->>'amount')::numeric * 100 FROM ${eventsOf("cash-moved")}
        UNION ALL SELECT date,
          CASE event#>>'{movement,pool}' WHEN 'own' THEN 'margin-deposit' WHEN 'base' THEN 'base-deposit' ELSE 'client-margin-deposit' END,
          event->>'member', (event#>>'{movement,amount}')::numeric * CASE event#>>'{movement,action}' WHEN 'deposit-cash' THEN 100 ELSE -100 END
        FROM ${eventsOf("collateral-moved")} WHERE event#>>'{movement,action}' LIKE '%-cash'`,
    ),
  },
  {
    table: "Posting",
    problem: "is not as the journal spells it out",
    faulty: differing(
      Prisma.sql`"entryId", book, holder`,
      Prisma.sql`SELECT "entryId", date, kind, book, holder, paisa FROM ${POSTINGS} WHERE kind <> ALL(${[...DERIVED_KINDS]})`,
      Prisma.sql`SELECT (event->>'entryId')::bigint, (event->>'date')::date, event->>'kind', line->>'book', line->>'holder',
        (line->>'amount')::numeric * 100 FROM ${eventsOf("posted")}, json_array_elements(event->'postings') AS line`,
    ),
  },
  {
    table: "Posting",
    problem: "does not match the day's statement lines",
    faulty: differing(
      Prisma.sql`date::text, holder, kind`,
      Prisma.sql`SELECT date, holder, kind, paisa FROM ${POSTINGS}
        WHERE book = 'account' AND kind IN ('mark-to-market', 'premium', 'charges')`,
      Prisma.sql`SELECT date, "accountId", kind, sum(paisa) FROM "StatementLine",
        LATERAL (VALUES ('mark-to-market', "markToMarketPaisa"), ('premium', "premiumPaisa"),
          ('charges', -"transactionChargePaisa" - "transactionTaxPaisa" - "brokeragePaisa" - "vatPaisa")) AS result (kind, paisa)
        GROUP BY 1, 2, 3 HAVING sum(paisa) <> 0`,
    ),
  },
  {
    table: "Statement",
    problem: "does not follow from the postings",
    faulty: Prisma.sql`
      SELECT s.date::text, "accountId" FROM (
        SELECT *, lag("closingCashPaisa", 1, 0) OVER (PARTITION BY "accountId" ORDER BY date) AS brought FROM "Statement") AS s
      LEFT JOIN (
        SELECT date, holder, sum(paisa) AS moved, sum(paisa) FILTER (WHERE kind = 'mark-to-market') AS marked,
          sum(paisa) FILTER (WHERE kind = 'premium') AS premium, -sum(paisa) FILTER (WHERE kind = 'charges') AS charges
        FROM ${POSTINGS} WHERE book = 'account' GROUP BY 1, 2) AS days ON (days.date, holder) = (s.date, "accountId")
      WHERE ("openingCashPaisa", "closingCashPaisa", "markToMarketPaisa", "premiumPaisa", "chargesPaisa") <>
        (brought, brought + coalesce(moved, 0), coalesce(marked, 0), coalesce(premium, 0), coalesce(charges, 0))`,
  },
  {
    table: "BrokerObligation",
    problem: "does not follow from the day's statement lines",
    faulty: Prisma.sql`
      SELECT date::text, "memberId" FROM "BrokerObligation" FULL JOIN (
        SELECT date, "memberId", sum("markToMarketPaisa") AS marked, sum("premiumPaisa") AS premium,
          -sum("transactionChargePaisa") AS charges, -sum("transactionTaxPaisa" + "vatPaisa" - "brokerageVatPaisa") AS tax
        FROM "StatementLine" JOIN "Account" ON id = "accountId" GROUP BY 1, 2) AS lines USING (date, "memberId")
      WHERE ("markToMarketPaisa", "premiumPaisa", "chargesPaisa", "taxPaisa") IS DISTINCT FROM
        (coalesce(marked, 0), coalesce(premium, 0), coalesce(charges, 0), coalesce(tax, 0))`,
  },
  {
    table: "Obligation",
    problem: "is not the sum of its brokers' shares",
    faulty: differing(
      Prisma.sql`date::text, "memberId"`,
      Prisma.sql`SELECT date, "memberId", place, part FROM "Obligation",
        unnest(ARRAY[paisa, ${PARTS}]) WITH ORDINALITY AS parts (part, place) WHERE part <> 0`,
      Prisma.sql`SELECT date, "clearerId", place, sum(part) FROM "BrokerObligation",
        unnest(ARRAY[(SELECT sum(each)::bigint FROM unnest(ARRAY[${PARTS}]) AS each), ${PARTS}]) WITH ORDINALITY AS parts (part, place)
        GROUP BY 1, 2, 3 HAVING sum(part) <> 0`,
    ),
  },
  {
    table: "BankInstruction",
    problem: "does not match the bank's replies in the journal",
    faulty: differing(
      Prisma.sql`id`,
      Prisma.sql`SELECT id, "memberId", kind, "paidPaisa" FROM "BankInstruction" WHERE status IN ('short', 'paid') OR "paidPaisa" <> 0`,
      Prisma.sql`SELECT (event->>'instruction')::bigint, event->>'member', event->>'kind', sum((event->>'amount')::numeric) * 100
        FROM ${eventsOf("bank-reply")}
        WHERE (event->>'instruction')::bigint NOT IN (SELECT id FROM "BankInstruction" WHERE status = 'lapsed')
          OR (event->>'amount')::numeric <> 0
        GROUP BY 1, 2, 3`,
    ),
  },
  {
    table: "ClientTransfer",
    problem: "does not match its ledger entry",
    faulty: differing(
      Prisma.sql`"entryId"`,
      Prisma.sql`SELECT "entryId", date, "memberId", "brokeragePaisa" + "taxPaisa" + "penaltiesPaisa" + "debitPaisa" FROM "ClientTransfer"`,
      Prisma.sql`SELECT "entryId", date, holder, paisa FROM ${POSTINGS}
        WHERE book = 'client-bank' AND kind IN ('client-transfer', 'debit-met')`,
    ),
  },
  {
    table: "MarginReport",
    problem: "does not add up to the penalty that the journal says was charged",
    faulty: differing(
      Prisma.sql`date::text, "memberId"`,
      Prisma.sql`SELECT date, "memberId", sum("penaltyPaisa") FROM "MarginReport" JOIN "MarginReportLine" USING (date, "memberId")
        WHERE assessed GROUP BY 1, 2`,
      Prisma.sql`SELECT (event->>'date')::date, event->>'member', (event->>'amount')::numeric * 100 FROM ${eventsOf("margins-assessed")}`,
    ),
  },
  {
    table: "LedgerBalance",
    problem: "is not the sum of its postings",
    faulty: differing(
      Prisma.sql`book, holder`,
      Prisma.sql`SELECT book, holder, currency, paisa FROM "LedgerBalance"`,
      Prisma.sql`SELECT book, holder, currency, sum(paisa) FROM "Posting" GROUP BY 1, 2, 3`,
    ),
  },
];
