// The rows of a member's reports. Reg. 23(1)(a)(i): a clearing member's cover the brokers that it cleared for that day.
import { Prisma, toDateColumn } from "@/server/platform/database";
import { onlyRow } from "../../ledger/sql";
import { tracesOf, type Trace } from "../../ledger/trace.schema";
import type { DraftColumn, Paged } from "../../sheets/draft";
import type { Request } from "./body";
import type { Traces } from "./tables";

export interface AccountRow {
  member: string;
  account: string;
}

export async function membersCovered({ database, holder, period }: Request): Promise<string[]> {
  const cleared = await database.brokerObligation.findMany({
    where: { date: toDateColumn(period.to), clearerId: holder },
    select: { memberId: true },
  });
  return [...new Set([holder, ...cleared.map(({ memberId }) => memberId)])];
}

/** The day's statements of those members' accounts, as `s`, and with `lines` their lines, as `l`. */
export function statementsSql({ period }: Request, members: string[], lines = false): Prisma.Sql {
  const joined = Prisma.raw(lines ? `JOIN "StatementLine" AS l USING ("accountId", date)` : "");
  return Prisma.sql`FROM "Statement" AS s ${joined} WHERE date = ${period.to}::date AND s."memberId" = ANY (${members})`;
}

/** Pages a query whose rows have a `member` and an `account`. `order` must leave no ties. */
export async function pagedRows<Row extends AccountRow>(
  { database }: Request,
  query: Prisma.Sql,
  order = "member, account",
): Promise<Paged<Row>> {
  const { count } = await onlyRow(
    database.$queryRaw<{ count: number }[]>`SELECT count(*)::int FROM (${query}) AS found`,
  );
  return {
    count,
    load: ({ skip, take }) =>
      database.$queryRaw<Row[]>`${query} ORDER BY ${Prisma.raw(order)} LIMIT ${take} OFFSET ${skip}`,
  };
}

/** Names can change and a report cannot, so it gives codes. */
export function accountColumns({ t }: Request, members: string[]): DraftColumn<AccountRow>[] {
  const account: DraftColumn<AccountRow> = { header: t("accounts.code"), type: "text", cell: (row) => row.account };
  return members.length === 1
    ? [account]
    : [{ header: t("documents.broker"), type: "text", cell: (row) => row.member }, account];
}

/** Another broker's accounts are not the member's to look into. */
export function ownTrace(
  { holder, period }: Request,
  row: AccountRow,
  choose: (traces: Traces) => Trace,
): Trace | undefined {
  return row.member === holder ? choose(tracesOf(row.account, period)) : undefined;
}
