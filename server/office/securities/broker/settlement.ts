// How a broker stands with the clearing house, and how its trades in securities settle.
import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import type { Side } from "@/server/core/matching/book";
import { bargainStatusSchema } from "@/server/core/securities/clearing/bargain.schema";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { fromDateColumn, toDateColumn, type Prisma, type Reads, type Rows } from "@/server/platform/database";
import { narrowed, type Scope } from "../../access/viewer";
import type { Sources } from "../../approvals/approvals";
import { listSchema, type ListInput } from "../../list.schema";
import { direction, paging, searching } from "../../lists";
import { businessDate } from "../../market/exchange";
import { accountNames } from "../../trading/accounts";
import { ownRecords } from "./records";

/** Null for a member that does not trade securities. */
export async function securitiesStanding(engine: Sources["engine"], { memberId }: Scope) {
  const [market, [trader]] = await Promise.all([
    engine.read("securitiesMarket", undefined),
    engine.read("securitiesTraders", { member: memberId }),
  ]);
  return market && trader ? { ...trader, date: market.date, rules: market.rules } : null;
}

export async function listOwn<Kind extends "refund" | "demand">(
  database: Reads,
  scope: Scope,
  kind: Kind,
  input: ListInput,
) {
  const { rows, total } = await ownRecords(database, scope, kind, input);
  return { rows: rows.map(({ record }) => record), total };
}

export const bargainListSchema = listSchema(["tradeId", "symbol", "dueOn"]).extend({
  /** A trade has `failed` if it is past its day, or was closed out. */
  show: z.enum(["today", "unsettled", "failed", "all"]).default("all"),
  account: codeField.optional(),
  board: securityBoardSchema.optional(),
});

function shown(show: z.infer<typeof bargainListSchema>["show"], today: Date): Prisma.BargainWhereInput {
  if (show === "today") return { date: today };
  if (show === "unsettled") return { endedOn: null };
  return show === "failed" ? { OR: [{ endedOn: null, dueOn: { lt: today } }, { status: "closed-out" }] } : {};
}

function ownSides(row: Rows.Bargain, scope: Scope): { side: Side; account: string }[] {
  const sides = [
    { side: "buy", account: row.buyAccountId, member: row.buyMemberId },
    { side: "sell", account: row.sellAccountId, member: row.sellMemberId },
  ] as const;
  return sides
    .filter(({ account, member }) => member === scope.memberId && (scope.accountId ?? account) === account)
    .map(({ side, account }) => ({ side, account }));
}

/** One row a trade, with the sides that are the viewer's. The other side is never named. */
export async function listBargains(database: Reads, wholeScope: Scope, input: z.infer<typeof bargainListSchema>) {
  const scope = narrowed(wholeScope, input.account);
  const today = await businessDate(database);
  const { memberId, accountId } = scope;
  const own = [
    { buyMemberId: memberId, buyAccountId: accountId, ...searching(input, "symbol", "buyAccountId") },
    { sellMemberId: memberId, sellAccountId: accountId, ...searching(input, "symbol", "sellAccountId") },
  ];
  const where = { board: input.board, AND: [{ OR: own }, shown(input.show, toDateColumn(today))] };
  const order = direction(input, "desc");
  const orderBy = [{ [input.sort ?? "tradeId"]: order }, { tradeId: order }];
  const [bargains, total] = await Promise.all([
    database.bargain.findMany({ where, orderBy, ...paging(input) }),
    database.bargain.count({ where }),
  ]);
  const nameOf = await accountNames(
    database,
    bargains.flatMap((row) => ownSides(row, scope).map(({ account }) => account)),
  );
  const requests = await database.securitiesRecord.findMany({
    where: { kind: "cancellation", live: true, id: { in: bargains.map(({ tradeId }) => String(tradeId)) } },
    select: { id: true },
  });
  const cancelling = new Set(requests.map(({ id }) => id));
  const rows = bargains.map((row) => {
    const { symbol, currency, lots, deliveredLots, direct } = row;
    const [status, dueOn] = [bargainStatusSchema.parse(row.status), fromDateColumn(row.dueOn)];
    const sides = ownSides(row, scope).map((side) => ({ ...side, accountName: nameOf(side.account) }));
    return {
      ...{ symbol, currency, lots, deliveredLots, direct, status, dueOn, sides },
      tradeId: Number(row.tradeId),
      board: securityBoardSchema.parse(row.board),
      at: row.at.getTime(),
      price: row.price.toFixed(),
      value: paisaToTaka(row.valuePaisa),
      accrued: paisaToTaka(row.accruedPaisa),
      short: row.short && sides.some(({ side }) => side === "sell"),
      cancelling: cancelling.has(String(row.tradeId)),
      overdue: status === "pending" && dueOn < today,
    };
  });
  return { rows, total };
}
