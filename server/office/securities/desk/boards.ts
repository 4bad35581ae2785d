// What the operations desk follows: calls, requests to cancel, and the OTC platform.
import { z } from "zod";
import type { Reads } from "@/server/platform/database";
import { listSchema, type ListInput } from "../../list.schema";
import { searching } from "../../lists";
import { partiesAmong } from "../../surveillance/parties";
import { pageOfRecords } from "./records";

export const recordListSchema = listSchema(["id"]);
export const callListSchema = recordListSchema.extend({ board: z.enum(["auction", "block", "buy-in"]) });

function matching(input: ListInput, ...paths: string[]) {
  const text = searching(input, "id", "symbol", "accountId", "otherAccountId").OR;
  const contains = { string_contains: input.search, mode: "insensitive" } as const;
  return { OR: text && [...text, ...paths.map((path) => ({ record: { path: [path], ...contains } }))] };
}

export async function listCalls(database: Reads, input: z.infer<typeof callListSchema>) {
  const where = { record: { path: ["board"], equals: input.board }, ...matching(input) };
  const { rows, total } = await pageOfRecords(database, "call", where, input);
  const [partyOf, brokers] = await Promise.all([
    partiesAmong(
      database,
      rows.flatMap(({ account, consortium }) => [account ?? "", ...(consortium ?? []).map((share) => share.account)]),
    ),
    database.member.findMany({ where: { id: { in: rows.flatMap(({ shortlist }) => shortlist ?? []) } } }),
  ]);
  const named = rows.map(({ account, consortium, shortlist, ...call }) => ({
    ...call,
    party: account === null ? null : partyOf(account),
    consortium: consortium?.map((share) => ({ party: partyOf(share.account), lots: share.lots })) ?? null,
    shortlist: shortlist?.map((id) => brokers.find((broker) => broker.id === id)?.name ?? id) ?? null,
  }));
  return { rows: named, total };
}

export async function listCancellations(database: Reads, input: ListInput) {
  const { rows, total } = await pageOfRecords(database, "cancellation", matching(input, "reason"), input);
  const partyOf = await partiesAmong(
    database,
    rows.flatMap(({ buyer, seller }) => [buyer, seller]),
  );
  const named = rows.map((row) => {
    const [buyer, seller] = [partyOf(row.buyer), partyOf(row.seller)];
    const askedBy = [buyer, seller].find(({ member }) => member === row.askedBy)?.memberName ?? null;
    return { ...row, buyer, seller, askedBy };
  });
  return { rows: named, total };
}

export async function listOtcEntries(database: Reads, input: ListInput) {
  const { rows, total } = await pageOfRecords(database, "otc-entry", matching(input, "reference", "other"), input);
  const partyOf = await partiesAmong(
    database,
    rows.flatMap(({ account, other }) => [account, other]),
  );
  return { rows: rows.map((row) => ({ ...row, account: partyOf(row.account), other: partyOf(row.other) })), total };
}

export async function listRepos(database: Reads, input: ListInput) {
  const { rows, total } = await pageOfRecords(database, "repo", matching(input, "reference"), input);
  const partyOf = await partiesAmong(
    database,
    rows.flatMap(({ lender, borrower }) => [lender, borrower]),
  );
  return { rows: rows.map((row) => ({ ...row, lender: partyOf(row.lender), borrower: partyOf(row.borrower) })), total };
}

export async function listLoans(database: Reads, input: ListInput) {
  const { rows, total } = await pageOfRecords(database, "loan", matching(input, "reference"), input);
  const partyOf = await partiesAmong(
    database,
    rows.flatMap(({ lender, borrower }) => [lender, borrower]),
  );
  return { rows: rows.map((row) => ({ ...row, lender: partyOf(row.lender), borrower: partyOf(row.borrower) })), total };
}

/** What waits for the operator's word. */
export async function waitingForOperator(database: Reads) {
  const [cancellations, calls] = await Promise.all([
    database.securitiesRecord.count({ where: { live: true, kind: "cancellation", status: "agreed" } }),
    pageOfRecords(database, "call", { live: true }, { search: "", page: 1, pageSize: 1000 }),
  ]);
  const asking = calls.rows.filter(({ extensionAsked, extended }) => extensionAsked && !extended.includes("minutes"));
  return { cancellations, extensions: asking.map(({ symbol }) => symbol) };
}
