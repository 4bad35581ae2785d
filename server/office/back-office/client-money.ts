// A broker's client bank account: its cash book, and the transfers between it and the broker's own.
import { z } from "zod";
import {
  clientTransferSchema,
  MOST_TRANSFER_LINES,
  PURPOSES,
} from "@/server/core/clearing/back-office/back-office.schema";
import { linePaisa } from "@/server/core/clearing/back-office/client-money";
import { codeField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import type { Desk, Sources } from "../approvals/approvals";
import { entryKindSchema } from "../clearing/entries";
import { requestCommand } from "../clearing/requests";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { memberNames } from "../members/members";
import { Refused } from "../refused";
import { accountNames } from "../trading/accounts";

export const cashBookSchema = listSchema(["date"]);

interface CashBookRow {
  id: bigint;
  date: Date;
  kind: string;
  reference: string;
  account: string;
  accountName: string;
  paisa: bigint;
  balance: string;
  total: bigint;
}

/** Every receipt, payment and transfer. The balance runs over all of them, whatever is searched for. */
export async function listCashBook(database: Reads, member: string, input: z.infer<typeof cashBookSchema>) {
  const { skip, take } = paging(input);
  const sign = direction(input, "desc") === "asc" ? 1 : -1;
  const found = await database.$queryRaw<CashBookRow[]>`
    WITH book AS (
      SELECT "entryId" AS id, date, -paisa AS paisa, (-sum(paisa) OVER (ORDER BY "entryId"))::text AS balance
      FROM "Posting" WHERE book = 'client-bank' AND holder = ${member})
    SELECT book.*, kind, "accountName", account, count(*) OVER () AS total,
      CASE WHEN kind = 'client-moved' THEN '' ELSE reference END AS reference
    FROM book JOIN "LedgerEntry" USING (id), LATERAL (
      SELECT id AS account, name AS "accountName" FROM "Account" WHERE "memberId" = ${member} AND id IN (
        SELECT holder FROM "Posting" WHERE "entryId" = book.id AND "Posting".book = 'account'
        UNION SELECT "accountId" FROM "ClientTransfer" WHERE "entryId" = book.id)) AS client
    WHERE strpos(lower(concat_ws(' ', account, "accountName", reference)), lower(${input.search})) > 0
    ORDER BY book.id * ${sign}::int LIMIT ${take} OFFSET ${skip}`;
  const rows = found.map((row) => ({
    id: Number(row.id),
    date: fromDateColumn(row.date),
    kind: entryKindSchema.parse(row.kind),
    reference: row.reference,
    account: row.account,
    accountName: row.accountName,
    amount: paisaToTaka(row.paisa),
    balance: paisaToTaka(BigInt(row.balance)),
  }));
  // A page past the end has no row to give the count, and the list then steps back to its first.
  return { rows, total: Number(found[0]?.total ?? 0) };
}

export const duesListSchema = listSchema(["amount"]).extend({ show: z.enum(["transferable", "in-debit", "fined"]) });

export function listDues({ engine }: Sources, member: string, input: z.infer<typeof duesListSchema>) {
  return engine.read("clientDues", { member, show: input.show, search: input.search, ...paging(input) });
}

export const transferRequestSchema = z.strictObject({
  /** Without one, every client's dues, the largest first. */
  account: codeField.optional(),
  purposes: z.array(z.enum(PURPOSES)).max(PURPOSES.length),
  reference: clientTransferSchema.shape.reference,
});

/** Asks to transfer all that may be taken for these purposes, as it stands now. */
export async function requestTransfer(
  desk: Desk,
  member: string,
  { account, purposes, reference }: z.infer<typeof transferRequestSchema>,
  key: string,
) {
  const wanted = { member, show: "transferable", account, search: "", skip: 0, take: MOST_TRANSFER_LINES } as const;
  const left = Object.fromEntries(PURPOSES.filter((one) => !purposes.includes(one)).map((one) => [one, "0.00"]));
  const { rows } = await desk.engine.read("clientDues", wanted);
  const lines = rows.map(({ line }) => ({ ...line, ...left })).filter((line) => linePaisa(line) > 0n);
  if (lines.length === 0) throw new Refused({ code: "nothing-to-transfer" });
  return requestCommand(
    desk,
    "broker-clearing",
    { type: "clearing.transfer-to-broker", member, lines, reference },
    key,
  );
}

export const transferListSchema = listSchema(["date"]);

/** Reg. 25(9)(c)(iii): what the exchange has been told of, at every broker. */
export async function listTransfers(database: Reads, input: ListInput) {
  const where = searching(input, "accountId", "memberId", "reference");
  const [transfers, total, memberName] = await Promise.all([
    database.clientTransfer.findMany({ where, orderBy: { entryId: direction(input, "desc") }, ...paging(input) }),
    database.clientTransfer.count({ where }),
    memberNames(database),
  ]);
  const accountName = await accountNames(
    database,
    transfers.map(({ accountId }) => accountId),
  );
  const rows = transfers.map((row) => ({
    id: Number(row.entryId),
    date: fromDateColumn(row.date),
    memberName: memberName(row.memberId),
    account: row.accountId,
    accountName: accountName(row.accountId),
    brokerage: paisaToTaka(row.brokeragePaisa),
    tax: paisaToTaka(row.taxPaisa),
    penalties: paisaToTaka(row.penaltiesPaisa),
    debit: paisaToTaka(row.debitPaisa),
    reference: row.reference,
  }));
  return { rows, total };
}
