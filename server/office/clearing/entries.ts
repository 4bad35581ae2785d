// The ledger entries behind a member's fees and penalties, and behind a fund's balance.
import { z } from "zod";
import { ENTRY_KINDS, type LedgerBook } from "@/server/core/clearing/ledger";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { memberNames } from "../members/members";

export const entryListSchema = listSchema(["date"]);
export const entryKindSchema = z.enum(ENTRY_KINDS);

/** The books that name the member whom a fund's entry is about, the likeliest first. */
const MEMBERS_BOOKS = ["member-funds", "guarantee-debt", "protection-debt"];

export async function listEntries(database: Reads, book: LedgerBook, holder: string, input: ListInput) {
  const where = { book, holder, entry: searching(input, "reference") };
  const [postings, total, nameOf] = await Promise.all([
    database.posting.findMany({
      where,
      include: { entry: { include: { postings: { where: { book: { in: MEMBERS_BOOKS } }, take: 1 } } } },
      orderBy: { entryId: direction(input, "desc") },
      ...paging(input),
    }),
    database.posting.count({ where }),
    memberNames(database),
  ]);
  const rows = postings.map(({ entry, line, paisa }) => ({
    id: `${entry.id}.${line}`,
    date: fromDateColumn(entry.date),
    kind: entryKindSchema.parse(entry.kind),
    reference: entry.reference,
    memberName: entry.postings[0] ? nameOf(entry.postings[0].holder) : null,
    amount: paisaToTaka(paisa),
  }));
  return { rows, total };
}
