// What the operator's home page needs beside the live market.
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import { countWaiting } from "../approvals/approval-list";
import { simulatedTradersOn } from "./mock";

const TREND_DAYS = 30;

/** The latest closed days, oldest first. */
async function tradingByDay(database: Reads) {
  const days = await database.closedDay.findMany({ orderBy: { date: "desc" }, take: TREND_DAYS });
  const totals = await database.contractDay.groupBy({
    by: ["date"],
    where: { date: { in: days.map((day) => day.date) } },
    _sum: { volumeLots: true, turnoverPaisa: true },
    orderBy: { date: "asc" },
  });
  return totals.map(({ date, _sum }) => ({
    date: fromDateColumn(date),
    volumeLots: Number(_sum.volumeLots ?? 0),
    turnover: paisaToTaka(BigInt(_sum.turnoverPaisa?.toFixed() ?? 0)),
  }));
}

export async function exchangeToday(database: Reads, viewer: Viewer) {
  const [approvals, suspended, closedDays, simulatedTraders] = await Promise.all([
    countWaiting(database, viewer),
    database.member.findMany({
      where: { suspensionReason: { not: null } },
      select: { id: true, name: true, suspensionReason: true },
      orderBy: { name: "asc" },
    }),
    tradingByDay(database),
    simulatedTradersOn(database),
  ]);
  return { approvals, suspended, closedDays, simulatedTraders };
}
