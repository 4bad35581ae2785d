import { z } from "zod";
import { ENTRY_KINDS, LEDGER_BOOKS, type EntryKind } from "@/server/core/clearing/ledger";
import { codeField, dateField } from "@/server/core/formats/fields";
import { Prisma, type Reads } from "@/server/platform/database";
import { can } from "../access/permissions";
import { scopeOf, type Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";
import type { Range } from "../sheets/draft";
import { accountRowIn } from "./dealing";
import { onlyRow, spanSql, takaSql } from "./sql";
import type { Span, Trace } from "./trace.schema";

export const postingListSchema = listSchema(["entry"]).extend({
  from: dateField.optional(),
  to: dateField,
  book: z.enum(LEDGER_BOOKS),
  holder: codeField.optional(),
  kinds: z.array(z.enum(ENTRY_KINDS)).min(1).max(ENTRY_KINDS.length).optional(),
  side: z.enum(["credit", "debit"]).optional(),
  entry: z.int().positive().optional(),
  line: z.int32().nonnegative().optional(),
});
type PostingList = z.infer<typeof postingListSchema>;

export type PostingFilter = Span & NonNullable<Trace["postings"]>;

export interface PostingRow {
  entry: number;
  line: number;
  date: string;
  kind: EntryKind;
  reference: string;
  holder: string;
  amount: string;
  /** The sum of the postings that the filter finds, up to and with this one. */
  running: string;
}

function matching({ book, holder, kinds, side, entry, line, ...span }: PostingFilter): Prisma.Sql {
  const terms = [Prisma.sql`book = ${book} AND p.currency = 'BDT'`, spanSql("p.date", span)];
  if (holder !== undefined) terms.push(Prisma.sql`holder = ${holder}`);
  if (kinds) terms.push(Prisma.sql`kind = ANY (${kinds})`);
  if (side) terms.push(Prisma.raw(side === "credit" ? "paisa > 0" : "paisa < 0"));
  if (entry !== undefined) terms.push(Prisma.sql`"entryId" = ${entry}::bigint`);
  if (line !== undefined) terms.push(Prisma.sql`line = ${line}::int`);
  // PostgreSQL leaves out a left join whose columns are not asked for.
  return Prisma.sql`FROM "Posting" AS p LEFT JOIN "LedgerEntry" AS e ON e.id = "entryId" WHERE ${Prisma.join(terms, " AND ")}`;
}

export function sumPostings(database: Reads, filter: PostingFilter) {
  return onlyRow(database.$queryRaw<{ count: number; net: string; credits: string; debits: string }[]>`
    SELECT count(*)::int, ${takaSql("sum(paisa)")} AS net,
      ${takaSql("sum(greatest(paisa, 0))")} AS credits, ${takaSql("sum(greatest(-paisa, 0))")} AS debits
    ${matching(filter)}`);
}

export async function sumByKind(database: Reads, filter: PostingFilter) {
  const sums = await database.$queryRaw<{ kind: EntryKind; net: string }[]>`
    SELECT kind, ${takaSql("sum(paisa)")} AS net ${matching(filter)} GROUP BY kind`;
  return sums.sort((a, b) => ENTRY_KINDS.indexOf(a.kind) - ENTRY_KINDS.indexOf(b.kind));
}

export function findPostings(
  database: Reads,
  filter: PostingFilter,
  { skip, take }: Range,
  order: "asc" | "desc" = "asc",
) {
  const inOrder = Prisma.raw(`ORDER BY "entryId" ${order}, line ${order}`);
  // Added up in the order in which they are read, so that no posting past the page is visited twice.
  const soFar = Prisma.sql`sum(paisa) OVER (${inOrder})`;
  const running = order === "asc" ? soFar : Prisma.sql`(SELECT sum(paisa) ${matching(filter)}) - ${soFar} + paisa`;
  return database.$queryRaw<PostingRow[]>`
    SELECT "entryId"::float8 AS entry, line, p.date::text, kind, holder, ${takaSql("paisa")} AS amount,
      -- The day's own entries have their date for a reference, which would only repeat it.
      CASE WHEN reference = p.date::text THEN '' ELSE reference END AS reference,
      ((${running}) * 0.01)::text AS running
    ${matching(filter)}
    ${inOrder} LIMIT ${take} OFFSET ${skip}`;
}

/** Any postings, for the exchange. */
export async function listPostings(database: Reads, input: PostingList) {
  const [rows, { count, net }] = await Promise.all([
    findPostings(database, input, paging(input), direction(input, "desc")),
    sumPostings(database, input),
  ]);
  return { rows, total: count, net };
}

/** An account's postings or, for a back office, those of a book that the broker holds. An entry's other side is not shown. */
export async function listOwnPostings(database: Reads, viewer: Viewer, input: PostingList) {
  const scope = scopeOf(viewer);
  const holder = found(input.holder);
  if (input.book === "account") await accountRowIn(database, scope, holder);
  else found(can(viewer, "broker.oversee") && holder === scope.memberId ? holder : null);
  return listPostings(database, input);
}
