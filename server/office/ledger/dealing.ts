// The trades and the statement lines of days that are closed, for documents and for what stands behind their figures.
import { z } from "zod";
import type { Board } from "@/server/core/events";
import { codeField, dateField } from "@/server/core/formats/fields";
import type { Side } from "@/server/core/matching/book";
import { Prisma, toDateColumn, type Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { lineOf } from "../clearing/statement-lines";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";
import type { Range } from "../sheets/draft";
import { IN_A_COMMODITY, onlyRow, spanSql, takaSql } from "./sql";
import type { Span } from "./trace.schema";

export const dealingListSchema = listSchema(["date"]).extend({
  from: dateField.optional(),
  to: dateField,
  account: codeField,
  symbol: codeField.optional(),
  side: z.enum(["buy", "sell"]).optional(),
});
type DealingList = z.infer<typeof dealingListSchema>;

export type TradeFilter = Span & ({ account: string } | { members: string[] }) & { symbol?: string; side?: Side };

/** One side of a trade. The other is never named. */
export interface TradeSide {
  id: number;
  date: string;
  at: number;
  symbol: string;
  board: Board;
  side: Side;
  price: string;
  lots: number;
  value: string;
  orderId: number;
  account: string;
  member: string;
}

export async function accountRowIn(database: Reads, scope: Scope, id: string) {
  return found(await database.account.findFirst({ where: { id, memberId: narrowed(scope, id).memberId } }));
}

function sidesOf(filter: TradeFilter, range?: Range, order = "asc"): Prisma.Sql {
  const sides = (filter.side ? [filter.side] : ["buy", "sell"]).map((side) => {
    const column = (name: string) => Prisma.raw(`"${side}${name}"`);
    return Prisma.sql`(
      SELECT id, date, at, symbol, board, ${side}::text AS side, price, lots, "valuePaisa",
        ${column("OrderId")} AS "orderId", ${column("AccountId")} AS account, ${column("MemberId")} AS member
      FROM "Trade"
      WHERE ${spanSql("date", filter)} AND ${IN_A_COMMODITY}
        AND ${"account" in filter ? Prisma.sql`${column("AccountId")} = ${filter.account}` : Prisma.sql`${column("MemberId")} = ANY (${filter.members})`}
        ${filter.symbol === undefined ? Prisma.empty : Prisma.sql`AND symbol = ${filter.symbol}`}
    )`;
  });
  const paged = range
    ? Prisma.sql`ORDER BY id ${Prisma.raw(order)}, side LIMIT ${range.take} OFFSET ${range.skip}`
    : Prisma.empty;
  return Prisma.sql`(${Prisma.join(sides, " UNION ALL ")} ${paged}) AS own`;
}

export function sumTrades(database: Reads, filter: TradeFilter) {
  return onlyRow(database.$queryRaw<{ count: number; lots: string; value: string }[]>`
    SELECT count(*)::int, coalesce(sum(lots), 0)::text AS lots, ${takaSql(`sum("valuePaisa")`)} AS value
    FROM ${sidesOf(filter)}`);
}

export function findTrades(database: Reads, filter: TradeFilter, range: Range, order: "asc" | "desc" = "asc") {
  return database.$queryRaw<TradeSide[]>`
    SELECT id::float8, date::text, (extract(epoch FROM at) * 1000)::float8 AS at, symbol, board, side, price::text, lots,
      ${takaSql(`"valuePaisa"`)} AS value, "orderId"::float8, account, member
    FROM ${sidesOf(filter, range, order)}
    ORDER BY own.id ${Prisma.raw(order)}, side`;
}

export async function listTradesBehind(database: Reads, scope: Scope, input: DealingList) {
  await accountRowIn(database, scope, input.account);
  const [rows, { count }] = await Promise.all([
    findTrades(database, input, paging(input), direction(input, "asc")),
    sumTrades(database, input),
  ]);
  return { rows, total: count };
}

export async function listLinesBehind(database: Reads, scope: Scope, input: DealingList) {
  const { account, symbol, from, to } = input;
  await accountRowIn(database, scope, account);
  const where = {
    accountId: account,
    symbol,
    date: { gte: from ? toDateColumn(from) : undefined, lte: toDateColumn(to) },
  };
  const [lines, total] = await Promise.all([
    database.statementLine.findMany({
      where,
      orderBy: [{ date: direction(input, "asc") }, { symbol: "asc" }],
      ...paging(input),
    }),
    database.statementLine.count({ where }),
  ]);
  return { rows: lines.map(lineOf), total };
}
