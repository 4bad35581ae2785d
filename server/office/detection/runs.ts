// Runs of detection over past days, and how their alerts compare with the live ones.
import type { z } from "zod";
import { PATTERNS } from "@/server/core/surveillance/finding.schema";
import { thresholdsSchema } from "@/server/core/surveillance/thresholds.schema";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import type { File } from "../access/audit";
import { userNames } from "../access/users";
import type { Viewer } from "../access/viewer";
import type { ListInput } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";
import { LIVE_RUN } from "../surveillance/findings";
import { differencesOf, runStatusSchema, type runRequestSchema } from "./detection.schema";
import { journalHead, liveThresholds } from "./thresholds";

/** The journal's last entry of the days up to and including this one. */
async function lastSeqBy(database: Reads, date: { lt: Date } | { lte: Date }): Promise<bigint> {
  return (await database.closedDay.findFirst({ where: { date }, orderBy: { date: "desc" } }))?.lastSeq ?? 0n;
}

/** A run that takes in the business date reads as far as the journal has got. */
export function startRun(
  { file, viewer }: { file: File; viewer: Viewer },
  { key, thresholds, note, ...dates }: z.infer<typeof runRequestSchema>,
) {
  return file(async (transaction) => {
    const earlier = await transaction.detectionRun.findUnique({ where: { key } });
    if (earlier) return { subject: String(earlier.id), repeat: true, result: { id: earlier.id } };
    const head = await journalHead(transaction);
    const fromDate = toDateColumn(dates.fromDate);
    const toDate = dates.toDate < fromDateColumn(head.date) ? toDateColumn(dates.toDate) : head.date;
    const fromSeq = await lastSeqBy(transaction, { lt: fromDate });
    const toSeq = toDate < head.date ? await lastSeqBy(transaction, { lte: toDate }) : head.lastSeq;
    if (fromDate > toDate || fromSeq >= toSeq) throw new Refused({ code: "no-trading-days" });
    const { thresholds: basis } = await liveThresholds(transaction);
    const data = { key, fromDate, toDate, fromSeq, toSeq, thresholds, basis, note, startedBy: viewer.userId };
    const { id } = await transaction.detectionRun.create({ data });
    const detail = {
      from: dates.fromDate,
      until: fromDateColumn(toDate),
      differences: differencesOf(basis, thresholds),
      note,
    };
    return { subject: String(id), detail, result: { id } };
  });
}

/** What it has found so far stays. */
export function stopRun({ file }: { file: File }, id: number) {
  return file(async (transaction) => {
    found(await transaction.detectionRun.findUnique({ where: { id } }));
    const { count } = await transaction.detectionRun.updateMany({
      where: { id, status: "running" },
      data: { status: "stopped" },
    });
    return { subject: String(id), repeat: count === 0, result: undefined };
  });
}

async function describing(database: Reads, runs: Rows.DetectionRun[]) {
  const runId = { in: runs.map(({ id }) => id) };
  const [places, counts, nameOf] = await Promise.all([
    database.detectionPlace.findMany({ where: { runId }, select: { runId: true, readSeq: true } }),
    database.marketAlert.groupBy({ by: ["runId"], where: { runId }, _count: true }),
    userNames(
      database,
      runs.map(({ startedBy }) => startedBy),
    ),
  ]);
  return ({ id, fromSeq, toSeq, note, ...run }: Rows.DetectionRun) => ({
    id,
    note,
    status: runStatusSchema.parse(run.status),
    fromDate: fromDateColumn(run.fromDate),
    toDate: fromDateColumn(run.toDate),
    startedBy: nameOf(run.startedBy),
    startedAt: run.startedAt.getTime(),
    entries: Number(toSeq - fromSeq),
    readEntries: Number((places.find((place) => place.runId === id)?.readSeq ?? fromSeq) - fromSeq),
    alerts: counts.find((count) => count.runId === id)?._count ?? 0,
    differences: differencesOf(thresholdsSchema.parse(run.basis), thresholdsSchema.parse(run.thresholds)),
  });
}

export async function listRuns(database: Reads, input: ListInput) {
  const where = searching(input, "note");
  const [runs, total] = await Promise.all([
    database.detectionRun.findMany({ where, orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.detectionRun.count({ where }),
  ]);
  return { rows: runs.map(await describing(database, runs)), total };
}

/** Two alerts are the same if they are of one pattern, day, contract and set of accounts. */
export async function compareRun(database: Reads, id: number) {
  const run = found(await database.detectionRun.findUnique({ where: { id } }));
  const counts = await database.$queryRaw<{ pattern: string; both: number; runOnly: number; liveOnly: number }[]>`
    SELECT pattern, count(*) FILTER (WHERE live AND again)::int AS "both",
      count(*) FILTER (WHERE NOT live)::int AS "runOnly", count(*) FILTER (WHERE NOT again)::int AS "liveOnly"
    FROM (
      SELECT pattern, bool_or("runId" = ${LIVE_RUN}) AS live, bool_or("runId" = ${id}) AS again
      FROM "MarketAlert" AS alert
      WHERE "runId" = ${id} OR ("runId" = ${LIVE_RUN} AND date BETWEEN ${run.fromDate} AND ${run.toDate}
        AND EXISTS (SELECT FROM "AlertFinding" WHERE "alertId" = alert.id AND "toSeq" <= ${run.toSeq}))
      GROUP BY pattern, "groupKey"
    ) AS grouped
    GROUP BY pattern`;
  const patterns = PATTERNS.flatMap((pattern) =>
    counts.filter((count) => count.pattern === pattern).map((count) => ({ ...count, pattern })),
  );
  return { ...(await describing(database, [run]))(run), patterns };
}
