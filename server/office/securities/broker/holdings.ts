// A broker's clients' securities and money, and a client's own.
import type { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { movementCauseSchema } from "@/server/core/securities/events.schema";
import { Prisma, fromDateColumn, type Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../../access/viewer";
import type { Sources } from "../../approvals/approvals";
import { listSchema, type ListInput } from "../../list.schema";
import { direction, paging, searching, searchingSql } from "../../lists";
import { found } from "../../refused";
import { accountNames, type accountListSchema } from "../../trading/accounts";
import { ownRecords, partiesAmong } from "./records";

export async function securitiesAccountIn(engine: Sources["engine"], scope: Scope, id: string) {
  const [account] = await engine.read("securitiesAccounts", { member: narrowed(scope, id).memberId, ids: [id] });
  return found(account);
}

export async function listInvestors(
  { database, engine }: Sources,
  scope: Scope,
  input: z.infer<typeof accountListSchema>,
) {
  const where = { memberId: scope.memberId, id: scope.accountId, ...searching(input, "id", "name") };
  const order = direction(input, "asc");
  const orderBy = [{ [input.sort ?? "id"]: order }, { id: order }];
  const [page, total] = await Promise.all([
    database.account.findMany({ where, orderBy, select: { id: true }, ...paging(input) }),
    database.account.count({ where }),
  ]);
  const accounts = await engine.read("securitiesAccounts", { member: scope.memberId, ids: page.map(({ id }) => id) });
  return { rows: accounts.map(({ holdings, ...account }) => ({ ...account, holdingCount: holdings.length })), total };
}

export const holdingListSchema = listSchema(["account", "symbol"]).extend({ account: codeField.optional() });

/** The tables choose the page, unsettled trades included, and the engine adds what is free and what it is worth. */
export async function listHoldings(
  { database, engine }: Sources,
  wholeScope: Scope,
  input: z.infer<typeof holdingListSchema>,
) {
  const { memberId, accountId } = narrowed(wholeScope, input.account);
  const from = Prisma.sql`
    FROM (
      SELECT "accountId" AS account, symbol FROM "Holding" WHERE "memberId" = ${memberId}
      UNION SELECT "buyAccountId", symbol FROM "Bargain" WHERE "buyMemberId" = ${memberId} AND "endedOn" IS NULL
      UNION SELECT "sellAccountId", symbol FROM "Bargain" WHERE "sellMemberId" = ${memberId} AND "endedOn" IS NULL
    ) AS own JOIN (SELECT id AS account, name FROM "Account") AS named USING (account)
    WHERE ${searchingSql(input, "symbol, account, name")}
      ${accountId === undefined ? Prisma.empty : Prisma.sql`AND account = ${accountId}`}`;
  const columns = input.sort === "symbol" ? ["symbol", "account"] : ["account", "symbol"];
  const orderBy = Prisma.raw(columns.map((column) => `${column} ${direction(input, "asc")}`).join(", "));
  const { skip, take } = paging(input);
  const [page, [count]] = await Promise.all([
    database.$queryRaw<{ account: string; symbol: string }[]>`
      SELECT account, symbol ${from} ORDER BY ${orderBy} LIMIT ${take} OFFSET ${skip}`,
    database.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${from}`,
  ]);
  const ids = [...new Set(page.map(({ account }) => account))];
  const accounts = await engine.read("securitiesAccounts", { member: memberId, ids });
  const byId = new Map(accounts.map((account) => [account.id, account]));
  const rows = page.flatMap(({ account: id, symbol }) => {
    const account = byId.get(id);
    const holding = account?.holdings.find((held) => held.symbol === symbol);
    return account && holding ? [{ ...holding, account: id, accountName: account.name }] : [];
  });
  return { rows, total: count?.total ?? 0 };
}

export const movementListSchema = listSchema(["seq"]).extend({ account: codeField.optional() });

export async function listMovements(database: Reads, scope: Scope, input: z.infer<typeof movementListSchema>) {
  const where = { ...narrowed(scope, input.account), ...searching(input, "symbol", "accountId", "reference") };
  const order = direction(input, "desc");
  const orderBy = [{ seq: order }, { place: order }, { accountId: order }];
  const [movements, total] = await Promise.all([
    database.holdingMovement.findMany({ where, orderBy, ...paging(input) }),
    database.holdingMovement.count({ where }),
  ]);
  const nameOf = await accountNames(
    database,
    movements.map(({ accountId }) => accountId),
  );
  const rows = movements.map(({ seq, place, date, accountId, symbol, lots, cause, reference }) => ({
    ...{ symbol, reference },
    id: `${seq} ${place} ${accountId}`,
    date: fromDateColumn(date),
    account: accountId,
    accountName: nameOf(accountId),
    lots: Number(lots),
    cause: movementCauseSchema.parse(cause),
  }));
  return { rows, total };
}

/** The lender's broker has named the borrower. The borrower's learns only which broker the lender is with. */
export async function listLoans(database: Reads, scope: Scope, input: ListInput) {
  const { rows, total } = await ownRecords(database, scope, "loan", input);
  const ids = rows.flatMap(({ record }) => [record.lender, record.borrower]);
  const partyOf = await partiesAmong(database, scope, ids);
  return {
    total,
    rows: rows.map(({ record }) => {
      const lender = partyOf(record.lender);
      const account = lender.own ? lender.account : null;
      return { ...record, lender: { ...lender, account }, borrower: partyOf(record.borrower) };
    }),
  };
}
