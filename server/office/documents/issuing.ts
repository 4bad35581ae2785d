// Issues a closed day's documents: all of them or none, in one transaction, and the days in order. So the numbers have
// no gap and no double, whatever crashes and however many servers try.
import { financialYearStart } from "@/server/core/formats/time";
import { Prisma, toDateColumn, type Database, type Queries } from "@/server/platform/database";
import { repeat } from "@/server/platform/repeat";
import { spanSql } from "../ledger/sql";
import { notify, notifyEach } from "../notices/notify";
import type { Period } from "../sheets/periods";
import { documentKindSchema, type DocumentKind } from "./document.schema";
import { marketParticulars, memberParticulars } from "./particulars";
import { periodOf } from "./periods";

const PAUSE_MS = 1000;
const TIMEOUT_MS = 30 * 60_000;

interface Day {
  date: string;
  nextDate: string;
  issuedAt: Date;
}

/** Who is due a kind of document, as rows of `memberId` and `accountId`. */
function dueTo(kind: DocumentKind, period: Period): Prisma.Sql {
  const within = spanSql("date", period);
  switch (kind) {
    // Reg. 103(1).
    case "contract-note":
      return Prisma.sql`
        SELECT s."memberId", s."accountId" FROM "Statement" AS s JOIN "Account" ON id = s."accountId"
        WHERE ${within} AND kind = 'client' AND EXISTS (
          SELECT FROM "StatementLine" WHERE "accountId" = s."accountId" AND date = s.date AND "boughtLots" + "soldLots" > 0)`;
    // Reg. 100(17).
    case "margin-statement":
      return Prisma.sql`SELECT "memberId", "accountId" FROM "Statement" WHERE ${within}`;
    // Reg. 101(2) and 100(18).
    case "ledger-statement":
    case "annual-statement":
      return Prisma.sql`
        SELECT "memberId", id AS "accountId" FROM "Account" AS a
        WHERE kind = 'client' AND (EXISTS (SELECT FROM "Statement" WHERE "accountId" = a.id AND ${within})
          OR EXISTS (SELECT FROM "Posting" WHERE book = 'account' AND holder = a.id AND ${within}))`;
    // Reg. 31.
    default:
      return Prisma.sql`SELECT "memberId", NULL::text AS "accountId" FROM "IssuedMember" WHERE ${within}`;
  }
}

async function numberDocuments(transaction: Queries, kind: DocumentKind, date: string): Promise<void> {
  const year = Number(financialYearStart(date).slice(0, 4));
  await transaction.$executeRaw`
    WITH latest AS MATERIALIZED (
      SELECT id AS "memberId",
        (SELECT max(number) FROM "Document" WHERE "memberId" = m.id AND kind = ${kind} AND year = ${year}) AS number
      FROM "Member" AS m
    )
    INSERT INTO "Document" (kind, date, "memberId", "accountId", year, number, name, ucc, address)
    SELECT ${kind}, ${date}::date, due."memberId", due."accountId", ${year},
      coalesce(latest.number, 0) + row_number() OVER (PARTITION BY due."memberId" ORDER BY due."accountId"),
      a.name, coalesce((SELECT ucc FROM "ClientRecord" AS own WHERE own."accountId" = a.id), a.ucc), c."postalAddress"
    FROM (${dueTo(kind, periodOf(kind, date))}) AS due
    JOIN latest USING ("memberId")
    LEFT JOIN "Account" AS a ON a.id = due."accountId"
    LEFT JOIN "Contact" AS c ON c.recipient = 'account:' || due."accountId"
    ORDER BY due."memberId", due."accountId"`;
}

/** A notice to the client for each of the documents that `which` finds. Its e-mail carries the document. */
export function announceDocuments(
  transaction: Queries,
  which: Prisma.Sql,
  at: Date | null,
  bulk: boolean,
): Promise<void> {
  const rows = Prisma.sql`
    SELECT d.id AS place, ${at}::timestamptz AS at, 'account:' || a.id AS recipient,
      jsonb_build_object('kind', d.kind, 'document', d.id, 'account', a.id, 'date', d.date) AS content
    FROM "Document" AS d JOIN "Account" AS a ON a.id = d."accountId" AND a.kind = 'client'
    WHERE ${which}`;
  return notifyEach(transaction, rows, { bulk, sms: false });
}

async function issueDay(transaction: Queries, { date, nextDate, issuedAt }: Day): Promise<void> {
  const market = await marketParticulars(transaction, date, nextDate);
  const day = { date: toDateColumn(date) };
  // A second issuer waits here for the first, and then has nothing to do.
  const { count } = await transaction.documentIssue.createMany({
    data: { ...day, issuedAt, market },
    skipDuplicates: true,
  });
  if (count === 0) return;
  const members = await memberParticulars(transaction, date);
  await transaction.issuedMember.createMany({
    data: members.map((particulars) => ({ ...day, memberId: particulars.id, particulars })),
  });
  const before = await transaction.document.aggregate({ _max: { id: true } });
  for (const kind of documentKindSchema.options) {
    if (periodOf(kind, date).to < nextDate) await numberDocuments(transaction, kind, date);
  }
  await announceDocuments(transaction, Prisma.sql`d.id > ${before._max.id ?? 0n}`, issuedAt, true);
  const content = { kind: "reports-issued", date } as const;
  await notify(
    transaction,
    members.map(({ id }) => ({ to: { member: id }, content, at: issuedAt.getTime() })),
    { sms: false },
  );
}

/** Issues the earliest closed day that has no documents yet, and answers whether there was one. */
export async function issueNextDay(database: Database): Promise<boolean> {
  // A mock exchange's night passes at once, so its documents bear the time of the close.
  const [day] = await database.$queryRaw<Day[]>`
    SELECT closed.date::text,
      coalesce((SELECT min(date) FROM "ClosedDay" WHERE date > closed.date), x.date)::text AS "nextDate",
      CASE x.mode WHEN 'mock' THEN (SELECT at FROM "JournalEntry" WHERE seq = closed."lastSeq") ELSE now() END AS "issuedAt"
    FROM "ClosedDay" AS closed, "Exchange" AS x
    WHERE closed.date > coalesce((SELECT max(date) FROM "DocumentIssue"), '-infinity')
    ORDER BY closed.date LIMIT 1`;
  if (day) await database.$transaction((transaction) => issueDay(transaction, day), { timeout: TIMEOUT_MS });
  return day !== undefined;
}

/** Returns the way to stop. */
export function startIssuing(database: Database): () => Promise<void> {
  return repeat("Issuing documents", PAUSE_MS, () => issueNextDay(database));
}
