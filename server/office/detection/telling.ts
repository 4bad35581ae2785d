// Tells the surveillance desk of alerts of high severity.
import type { Finding } from "@/server/core/surveillance/finding.schema";
import { toDateColumn, type Queries } from "@/server/platform/database";
import type { NoticeContent } from "../notices/notice.schema";
import { notify } from "../notices/notify";
import { HIGH, LIVE_RUN } from "../surveillance/findings";

/** One more notice says that there are others, and the queue has them. */
export const TOLD_A_DAY = 10;

/** An alert is told of once. Days before the last that closed are history, however late they are read. */
export async function tellDesk(transaction: Queries, alerts: { alertId: number; finding: Finding }[]): Promise<void> {
  // A turn never runs past a day's close, so its findings share a date.
  const date = alerts[0]?.finding.date;
  if (!date || (await transaction.closedDay.count({ where: { date: { gt: toDateColumn(date) } } })) > 0) return;
  const high = await transaction.marketAlert.count({
    where: { runId: LIVE_RUN, date: toDateColumn(date), severity: HIGH },
  });
  const notices = alerts.flatMap(({ alertId, finding: { pattern, symbol, commodity, toAt } }, index) => {
    const earlier = high - alerts.length + index;
    const content: NoticeContent =
      earlier < TOLD_A_DAY
        ? { kind: "market-alert", alertId, pattern, subject: symbol ?? commodity }
        : { kind: "market-alerts-many", told: TOLD_A_DAY, date };
    return earlier > TOLD_A_DAY ? [] : { to: { desk: "surveillance" } as const, at: toAt, content };
  });
  await notify(transaction, notices);
}
