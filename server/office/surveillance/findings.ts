// Keeps findings, grouping repeats under one alert.
import { groupKeyOf, SEVERITIES, type Finding } from "@/server/core/surveillance/finding.schema";
import { toDateColumn, type Queries } from "@/server/platform/database";

export const LIVE_RUN = 0;
export const HIGH = SEVERITIES.indexOf("high");

async function alertFor(transaction: Queries, finding: Finding, runId: number) {
  const { pattern, date, commodity, symbol, accounts, fromAt, toAt } = finding;
  const groupKey = groupKeyOf(finding);
  const earlier = await transaction.marketAlert.findUnique({ where: { runId_groupKey: { runId, groupKey } } });
  if (earlier) return earlier;
  const held = await transaction.account.findMany({ where: { id: { in: accounts } }, select: { memberId: true } });
  const members = [...new Set(held.map(({ memberId }) => memberId))].sort();
  const times = { date: toDateColumn(date), firstAt: new Date(fromAt), lastAt: new Date(toAt) };
  return transaction.marketAlert.create({
    data: { runId, groupKey, pattern, commodity, symbol, accounts, members, ...times, severity: 0, repeats: 0 },
  });
}

/** Gives the alerts that have become high. A finding that is already kept changes nothing. One writer at a time keeps a run's findings. */
export async function keepFindings(transaction: Queries, findings: Finding[], runId = LIVE_RUN) {
  const turnedHigh: { alertId: number; finding: Finding }[] = [];
  for (const finding of findings) {
    const { id: alertId, severity } = await alertFor(transaction, finding, runId);
    const { fromAt, toAt, fromSeq, toSeq, orderIds, tradeIds, figures } = finding;
    const { count } = await transaction.alertFinding.createMany({
      data: { alertId, fromAt: new Date(fromAt), toAt: new Date(toAt), fromSeq, toSeq, orderIds, tradeIds, figures },
      skipDuplicates: true,
    });
    if (count === 0) continue;
    if (finding.severity === "high" && severity < HIGH) turnedHigh.push({ alertId, finding });
    const worst = Math.max(severity, SEVERITIES.indexOf(finding.severity));
    await transaction.marketAlert.update({
      where: { id: alertId },
      data: { severity: worst, lastAt: new Date(toAt), repeats: { increment: 1 } },
    });
    await transaction.marketAlert.updateMany({ where: { id: alertId, status: "dismissed" }, data: { status: "open" } });
  }
  return turnedHigh;
}
