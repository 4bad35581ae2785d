// The thresholds in force on the live stream, and their changes.
import type { z } from "zod";
import { thresholdsSchema } from "@/server/core/surveillance/thresholds.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { userNames } from "../access/users";
import type { Viewer } from "../access/viewer";
import { Refused } from "../refused";
import { LIVE_RUN } from "../surveillance/findings";
import { differencesOf, type thresholdChangeSchema } from "./detection.schema";

export async function liveThresholds(database: Reads) {
  const change = await database.thresholdChange.findFirst({ orderBy: { id: "desc" } });
  return { change, thresholds: thresholdsSchema.parse(change?.thresholds ?? {}) };
}

export function journalHead(database: Reads) {
  return database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { lastSeq: true, date: true } });
}

/** An entry is judged by the thresholds of its own time, however late it is read. */
export async function liveStretchAfter(database: Reads, seq: number) {
  const [stretch] = await database.$queryRaw<{ thresholds: unknown; toSeq: bigint; lastSeq: bigint }[]>`
    SELECT (SELECT thresholds FROM "ThresholdChange" WHERE "afterSeq" <= ${seq} ORDER BY id DESC LIMIT 1),
      coalesce((SELECT min("afterSeq") FROM "ThresholdChange" WHERE "afterSeq" > ${seq}), "lastSeq") AS "toSeq", "lastSeq"
    FROM "Exchange"`;
  return {
    thresholds: thresholdsSchema.parse(stretch?.thresholds ?? {}),
    toSeq: Number(stretch?.toSeq ?? 0),
    lastSeq: Number(stretch?.lastSeq ?? 0),
  };
}

export async function detectionStatus(database: Reads) {
  const place = await database.detectionPlace.findUnique({ where: { runId: LIVE_RUN }, select: { readSeq: true } });
  const readSeq = place?.readSeq ?? 0n;
  const [head, { change, thresholds }, read, first] = await Promise.all([
    journalHead(database),
    liveThresholds(database),
    database.journalEntry.findUnique({ where: { seq: readSeq }, select: { at: true } }),
    database.closedDay.findFirst({ orderBy: { date: "asc" }, select: { date: true } }),
  ]);
  const [today, nameOf] = await Promise.all([
    database.marketAlert.groupBy({ by: ["pattern"], where: { runId: LIVE_RUN, date: head.date }, _count: true }),
    userNames(database, change ? [change.changedBy] : []),
  ]);
  return {
    lastSeq: Number(head.lastSeq),
    readSeq: Number(readSeq),
    readAt: read?.at.getTime() ?? null,
    date: fromDateColumn(head.date),
    firstDate: fromDateColumn((first ?? head).date),
    today: today.map(({ pattern, _count }) => ({ pattern, alerts: _count })),
    thresholds,
    change: change && {
      id: change.id,
      at: change.changedAt.getTime(),
      by: nameOf(change.changedBy),
      reason: change.reason,
    },
  };
}

export function changeThresholds(
  { file, viewer }: { file: File; viewer: Viewer },
  { basedOn, thresholds, reason }: z.infer<typeof thresholdChangeSchema>,
) {
  return file(async (transaction) => {
    await transaction.$executeRaw`LOCK TABLE "ThresholdChange" IN SHARE ROW EXCLUSIVE MODE`;
    const before = await liveThresholds(transaction);
    const differences = differencesOf(before.thresholds, thresholds);
    if (differences.figures.length + differences.switches.length === 0) throw new Refused({ code: "nothing-changed" });
    if ((before.change?.id ?? 0) !== basedOn) throw new Refused({ code: "changed-meanwhile" });
    const { lastSeq: afterSeq } = await journalHead(transaction);
    const { id } = await transaction.thresholdChange.create({
      data: { afterSeq, thresholds, reason, changedBy: viewer.userId },
    });
    return { subject: "", detail: { differences, reason }, result: { id } };
  });
}
