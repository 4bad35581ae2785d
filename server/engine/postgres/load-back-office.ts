import { custodyStatusSchema } from "@/server/core/clearing/back-office/back-office.schema";
import { storedLine } from "@/server/core/clearing/back-office/margin-shortfall";
import type { Exchange } from "@/server/core/exchange";
import { sideSchema } from "@/server/core/matching/order.schema";
import { fromDateColumn, type Database } from "@/server/platform/database";

/** The core's own order, which the database's collation may not share. */
const byCode = (a: string, b: string) => (a < b ? -1 : 1);

export async function loadMarginReports(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.marginReport.findMany({ where: { assessed: false }, include: { lines: true } })) {
    const date = fromDateColumn(row.date);
    const lines = row.lines.map((line) => storedLine(date, line)).sort((a, b) => byCode(a.account, b.account));
    exchange.marginReports.push({
      date,
      member: row.memberId,
      collectBy: fromDateColumn(row.collectBy),
      dueOn: fromDateColumn(row.dueOn),
      reportedOn: row.reportedOn && fromDateColumn(row.reportedOn),
      assessed: false,
      lines: new Map(lines.map((line) => [line.account, line])),
    });
  }
  exchange.marginReports.sort((a, b) => byCode(`${a.date} ${a.member}`, `${b.date} ${b.member}`));
}

export async function loadCustodyTrades(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.custodyTrade.findMany({ where: { status: "waiting" }, orderBy: { id: "asc" } })) {
    exchange.custodyTrades.set(Number(row.id), {
      id: Number(row.id),
      tradeId: Number(row.tradeId),
      date: fromDateColumn(row.date),
      at: row.at.getTime(),
      symbol: row.symbol,
      side: sideSchema.parse(row.side),
      lots: row.lots,
      price: row.price,
      member: row.memberId,
      account: row.accountId,
      custodian: row.custodianId,
      custodyAccount: row.custodyAccountId,
      status: custodyStatusSchema.parse(row.status),
      note: row.note,
    });
  }
}
