import { custodyStatusSchema } from "@/server/core/clearing/back-office/back-office.schema";
import { storedLine } from "@/server/core/clearing/back-office/margin-shortfall";
import type { Exchange } from "@/server/core/exchange";
import { sideSchema } from "@/server/core/matching/order.schema";
import { fromDateColumn, Prisma, type Database } from "@/server/platform/database";
import { readAll } from "./bulk";

const LINE = {
  date: "date",
  memberId: "text",
  accountId: "text",
  upfrontPaisa: "whole",
  otherPaisa: "whole",
  excusedPaisa: "whole",
  moneyPaisa: "whole",
  receivedPaisa: "whole",
  correctedUpfrontPaisa: "whole?",
  correctedOtherPaisa: "whole?",
  instance: "whole?",
  penaltyPercent: "text?",
  penaltyPaisa: "whole",
} as const;

/** The core's own order, which the database's collation may not share. */
const byCode = (a: string, b: string) => (a < b ? -1 : 1);

export async function loadMarginReports(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.marginReport.findMany({ where: { assessed: false } })) {
    const date = fromDateColumn(row.date);
    exchange.marginReports.push({
      date,
      member: row.memberId,
      collectBy: fromDateColumn(row.collectBy),
      dueOn: fromDateColumn(row.dueOn),
      reportedOn: row.reportedOn && fromDateColumn(row.reportedOn),
      assessed: false,
      lines: new Map(),
    });
  }
  exchange.marginReports.sort((a, b) => byCode(`${a.date} ${a.member}`, `${b.date} ${b.member}`));
  const reports = new Map(exchange.marginReports.map((report) => [`${report.date} ${report.member}`, report]));
  const open = Prisma.sql`WHERE (date, "memberId") IN (SELECT date, "memberId" FROM "MarginReport" WHERE NOT assessed)
    ORDER BY "accountId" COLLATE "C"`;
  for (const row of await readAll(database, "MarginReportLine", LINE, open)) {
    reports.get(`${row.date} ${row.memberId}`)?.lines.set(row.accountId, storedLine(row.date, row));
  }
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
