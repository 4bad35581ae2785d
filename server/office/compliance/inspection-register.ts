// Reading inspections. A member sees one once it has notice of it, and its findings once they are reported.
import type { z } from "zod";
import { breachFieldsSchema } from "@/server/core/compliance/fine.schema";
import { codeField } from "@/server/core/formats/fields";
import { fromDateColumn, type Prisma, type Reads, type Rows } from "@/server/platform/database";
import { userNames } from "../access/users";
import type { Viewer } from "../access/viewer";
import { UNDER_WAY, type Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { memberNames } from "../members/members";
import { found } from "../refused";
import { finesWhere } from "./fine-register";
import { inspectionStatusSchema, type InspectionStatus } from "./inspection.schema";
import { papersOf } from "./papers";
import { dateOrNull, isExchange, memberIn } from "./paperwork";
import { fineApprovalSchema } from "./request.schema";

export function inspectionsSeenBy(viewer: Viewer, member?: string): Prisma.BrokerInspectionWhereInput {
  const told = { OR: [{ notifiedOn: { not: null } }, { reportedOn: { not: null } }] };
  return { memberId: memberIn(viewer, member), AND: isExchange(viewer) ? undefined : told };
}

/** Gives the way to tell where each stands. Its fines close it, so that the two cannot come apart. */
export async function standingsOf(database: Reads, rows: Rows.BrokerInspection[]) {
  // In this order, so that an approval carried out between the two is seen by one of them.
  const requests = await database.approval.findMany({ where: { kind: "fine", status: { in: UNDER_WAY } } });
  const fines = await database.fine.findMany({ where: { inspectionId: { in: rows.map(({ id }) => id) } } });
  const waiting = requests.map(({ request }) => fineApprovalSchema.parse(request).command.inspectionId);
  return (row: Rows.BrokerInspection): { status: InspectionStatus; closedOn: string | null } => {
    const fine = fines.find(({ inspectionId }) => inspectionId === row.id);
    if (fine) return { status: "closed", closedOn: fromDateColumn(fine.date) };
    const status = waiting.includes(row.id) ? "closing" : inspectionStatusSchema.parse(row.status);
    return { status, closedOn: dateOrNull(row.closedOn) };
  };
}

export async function inspectionsWhere(
  database: Reads,
  viewer: Viewer,
  query: Omit<Prisma.BrokerInspectionFindManyArgs, "select" | "include" | "omit">,
) {
  const rows = await database.brokerInspection.findMany(query);
  const [standingOf, memberName, userName] = await Promise.all([
    standingsOf(database, rows),
    memberNames(database),
    userNames(
      database,
      rows.map(({ inspectorId }) => inspectorId),
    ),
  ]);
  return rows.map((row) => {
    const { status, closedOn } = standingOf(row);
    const hidden = status === "closing" && !isExchange(viewer);
    const concluded = status === "closed" || status === "cancelled" || (status === "closing" && !hidden);
    return {
      ...{ id: row.id, member: row.memberId, memberName: memberName(row.memberId), scope: row.scope, status, closedOn },
      ...{ from: fromDateColumn(row.fromDate), to: fromDateColumn(row.toDate), visitOn: fromDateColumn(row.visitOn) },
      ...{ notifiedOn: dateOrNull(row.notifiedOn), reportedOn: dateOrNull(row.reportedOn), report: row.report },
      ...{ replyBy: dateOrNull(row.replyBy), repliedOn: dateOrNull(row.repliedOn), reply: row.reply },
      inspector: userName(row.inspectorId),
      conclusion: concluded ? row.conclusion : null,
    };
  });
}

export const inspectionListSchema = listSchema(["visitOn", "id"]).extend({ member: codeField.optional() });

export async function listInspections(database: Reads, viewer: Viewer, input: z.infer<typeof inspectionListSchema>) {
  const text = searching(input, "scope").OR;
  const members = await database.member.findMany({ where: searching(input, "id", "name"), select: { id: true } });
  const where = {
    ...inspectionsSeenBy(viewer, input.member),
    OR: text && [...text, { memberId: { in: members.map(({ id }) => id) } }],
  };
  const order = direction(input, "desc");
  const orderBy = [{ [input.sort ?? "visitOn"]: order }, { id: order }];
  const [rows, total] = await Promise.all([
    inspectionsWhere(database, viewer, { where, orderBy, ...paging(input) }),
    database.brokerInspection.count({ where }),
  ]);
  return { rows, total };
}

export async function findingsOf(database: Reads, inspectionId: number) {
  const rows = await database.inspectionFinding.findMany({ where: { inspectionId }, orderBy: { id: "asc" } });
  return rows.map(({ id, breach, reply, upheld }) => ({ id, breach: breachFieldsSchema.parse(breach), reply, upheld }));
}

export async function inspectionOf({ database, engine }: Sources, viewer: Viewer, id: number) {
  const inspection = found(
    (await inspectionsWhere(database, viewer, { where: { id, ...inspectionsSeenBy(viewer) } }))[0],
  );
  const { member, status, reportedOn, conclusion } = inspection;
  const findings = isExchange(viewer) || reportedOn !== null ? await findingsOf(database, id) : [];
  const [papers, fines, today, assessments] = await Promise.all([
    papersOf(database, `inspection ${id}`),
    finesWhere(database, viewer, { where: { inspectionId: id }, orderBy: { id: "asc" } }),
    businessDate(database),
    engine.read("assessBreaches", { member, breaches: findings.map(({ breach }) => breach) }),
  ]);
  const open = status !== "closed" && status !== "cancelled" && !("code" in assessments);
  return {
    ...inspection,
    today,
    papers,
    fines,
    findings: findings.map((finding, index) => ({
      ...finding,
      upheld: conclusion === null ? null : finding.upheld,
      /** What it would draw today, were all to stand. */
      assessment: open ? (assessments[index] ?? null) : null,
    })),
  };
}
