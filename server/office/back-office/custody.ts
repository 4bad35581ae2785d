// Custodial trades, as their broker and their clearing participant see them.
import { z } from "zod";
import { custodyStatusSchema } from "@/server/core/clearing/back-office/back-office.schema";
import { sideSchema } from "@/server/core/matching/order.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { memberNames } from "../members/members";
import { accountNames } from "../trading/accounts";

export const custodyListSchema = listSchema(["id"]).extend({ show: z.enum(["waiting", "decided"]) });

export async function listCustodyTrades(database: Reads, member: string, input: z.infer<typeof custodyListSchema>) {
  const waiting = input.show === "waiting";
  const where = {
    AND: [{ OR: [{ memberId: member }, { custodianId: member }] }, searching(input, "accountId", "symbol")],
    status: waiting ? "waiting" : { not: "waiting" },
  };
  const orderBy = { id: direction(input, waiting ? "asc" : "desc") };
  const [trades, total, memberName] = await Promise.all([
    database.custodyTrade.findMany({ where, orderBy, ...paging(input) }),
    database.custodyTrade.count({ where }),
    memberNames(database),
  ]);
  const accountName = await accountNames(
    database,
    trades.map(({ accountId }) => accountId),
  );
  const rows = trades.map((row) => ({
    id: Number(row.id),
    tradeId: Number(row.tradeId),
    date: fromDateColumn(row.date),
    at: row.at.getTime(),
    symbol: row.symbol,
    side: sideSchema.parse(row.side),
    lots: row.lots,
    price: row.price,
    account: row.accountId,
    accountName: accountName(row.accountId),
    broker: memberName(row.memberId),
    custodian: memberName(row.custodianId),
    status: custodyStatusSchema.parse(row.status),
    note: row.note,
  }));
  return { rows, total };
}

export function listCustodians(database: Reads) {
  return database.member.findMany({
    where: { category: "clearing-participant", suspensionReason: null },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}
