import type { z } from "zod";
import type { Board } from "@/server/core/events";
import { codeField, dateField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import type { Side } from "@/server/core/matching/book";
import { Prisma, type Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searchingSql } from "../lists";
import { businessDate } from "../market/exchange";
import { accountNames } from "./accounts";

export const tradeListSchema = listSchema(["id", "symbol", "account", "price", "lots"]).extend({
  /** By default the business date. */
  date: dateField.optional(),
  account: codeField.optional(),
});

interface OwnSide {
  id: bigint;
  at: Date;
  symbol: string;
  board: Board;
  side: Side;
  price: string;
  lots: number;
  valuePaisa: bigint;
  orderId: bigint;
  account: string;
}

function sideOf(side: Side, { memberId, accountId }: Scope, date: string): Prisma.Sql {
  const column = (name: string) => Prisma.raw(`"${side}${name}"`);
  return Prisma.sql`
    SELECT id, at, symbol, board, ${side}::text AS side, price, lots, "valuePaisa",
      ${column("OrderId")} AS "orderId", ${column("AccountId")} AS account
    FROM "Trade"
    WHERE date = ${date}::date AND ${column("MemberId")} = ${memberId}
      ${accountId === undefined ? Prisma.empty : Prisma.sql`AND ${column("AccountId")} = ${accountId}`}`;
}

/** One row for each side that is the viewer's. The other side is never named. */
export async function listTrades(database: Reads, wholeScope: Scope, input: z.infer<typeof tradeListSchema>) {
  const scope = narrowed(wholeScope, input.account);
  const date = input.date ?? (await businessDate(database));
  const both = (["buy", "sell"] as const).map(
    (side) => Prisma.sql`SELECT own.* FROM (${sideOf(side, scope, date)}) AS own
      LEFT JOIN (SELECT id AS account, name AS "accountName" FROM "Account") AS named USING (account)
      WHERE ${searchingSql(input, `symbol, account, "accountName"`)}`,
  );
  const [order, { skip, take }] = [direction(input, "desc"), paging(input)];
  const inOrder = Prisma.raw(`ORDER BY own.${input.sort ?? "id"} ${order}, id ${order}`);
  // Each side has its own index, and gives no more than the page could need.
  const foremost = both.map((side) => Prisma.sql`(${side} ${inOrder} LIMIT ${skip + take})`);
  const [sides, [count]] = await Promise.all([
    database.$queryRaw<OwnSide[]>`
      SELECT id, at, symbol, board, side, price::text, lots, "valuePaisa", "orderId", account
      FROM (${Prisma.join(foremost, " UNION ALL ")}) AS own ${inOrder}, side LIMIT ${take} OFFSET ${skip}`,
    database.$queryRaw<
      { total: number }[]
    >`SELECT count(*)::int AS total FROM (${Prisma.join(both, " UNION ALL ")}) AS own`,
  ]);
  const nameOf = await accountNames(
    database,
    sides.map(({ account }) => account),
  );
  const bargains = await database.bargain.findMany({
    where: { tradeId: { in: sides.map(({ id }) => id) } },
    select: { tradeId: true, currency: true, status: true },
  });
  const ofSecurities = new Map(
    bargains.map(({ tradeId, currency, status }) => [tradeId, { currency, cancelled: status === "cancelled" }]),
  );
  const rows = sides.map(({ id, at, valuePaisa, orderId, ...side }) => ({
    ...side,
    accountName: nameOf(side.account),
    id: Number(id),
    at: at.getTime(),
    value: paisaToTaka(valuePaisa),
    orderId: Number(orderId),
    ...(ofSecurities.has(id) && { securities: ofSecurities.get(id) }),
  }));
  return { rows, total: count?.total ?? 0 };
}
