// Reg. 99 and 107: an inspection from its plan, through its findings and the member's reply, to its fines.
import { MOST_BREACHES } from "@/server/core/compliance/fine.schema";
import { fromDateColumn, toDateColumn, type Queries, type Rows } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import { found, Refused } from "../refused";
import { requestFines } from "./fines";
import { findingsOf, inspectionsSeenBy, standingsOf } from "./inspection-register";
import type {
  InspectionClosing,
  InspectionPlan,
  InspectionReply,
  InspectionStatus,
  InspectionStep,
} from "./inspection.schema";
import { claimPaper } from "./papers";
import { fileOnce } from "./paperwork";

type Inspection = Rows.BrokerInspection;

/** Holds it until the transaction ends, and refuses unless it stands in one of these states. */
async function held(transaction: Queries, viewer: Viewer, id: number, ...states: InspectionStatus[]) {
  const where = { id, ...inspectionsSeenBy(viewer) };
  found(await transaction.brokerInspection.findFirst({ where }));
  await transaction.$executeRaw`SELECT FROM "BrokerInspection" WHERE id = ${id} FOR NO KEY UPDATE`;
  const row = found(await transaction.brokerInspection.findFirst({ where }));
  if (!states.includes((await standingsOf(transaction, [row]))(row).status)) throw new Refused({ code: "step-passed" });
  return row;
}

function tell(
  transaction: Queries,
  { id, memberId }: Inspection,
  news: "due" | "reported" | "replied" | "closed" | "cancelled",
  date: string,
  note: string,
) {
  const content = { kind: `broker-inspection-${news}`, inspection: id, member: memberId, date, note } as const;
  return notify(
    transaction,
    { to: news === "replied" ? { desk: "compliance" } : { member: memberId }, content },
    { sms: false },
  );
}

export function planInspection(desk: Desk, input: InspectionPlan) {
  const { member, scope, from, to, date } = input;
  return fileOnce(desk, input, async (transaction) => {
    found(await transaction.member.findUnique({ where: { id: member } }));
    const dates = { fromDate: toDateColumn(from), toDate: toDateColumn(to), visitOn: toDateColumn(date) };
    const { id } = await transaction.brokerInspection.create({
      data: { memberId: member, scope, ...dates, inspectorId: desk.viewer.userId },
    });
    return { subject: `Inspection ${id}`, detail: { member, date, note: scope }, result: id };
  });
}

/** With nothing found there is nothing to reply to, and the report closes it. */
async function report(transaction: Queries, row: Inspection, note: string, today: string, replyBy: string) {
  const [{ id }, on] = [row, toDateColumn(today)];
  if (row.visitOn > on) throw new Refused({ code: "date-ahead", date: fromDateColumn(row.visitOn) });
  const clean = (await transaction.inspectionFinding.count({ where: { inspectionId: id } })) === 0;
  const next = clean ? { status: "closed", closedOn: on } : { status: "reported", replyBy: toDateColumn(replyBy) };
  await transaction.brokerInspection.update({ where: { id }, data: { reportedOn: on, report: note, ...next } });
  await (clean ? tell(transaction, row, "closed", today, note) : tell(transaction, row, "reported", replyBy, note));
}

async function carryOut(desk: Desk, transaction: Queries, input: InspectionStep, replyBy: string): Promise<object> {
  const { id } = input;
  const row = await held(transaction, desk.viewer, id, "planned", "notified");
  const today = await businessDate(transaction);
  switch (input.step) {
    case "notify": {
      if (input.date < today) throw new Refused({ code: "date-past", date: today });
      const data = { status: "notified", notifiedOn: toDateColumn(today), visitOn: toDateColumn(input.date) };
      await transaction.brokerInspection.update({ where: { id }, data });
      await tell(transaction, row, "due", input.date, row.scope);
      return { date: input.date };
    }
    case "add-finding": {
      const count = await transaction.inspectionFinding.count({ where: { inspectionId: id } });
      if (count >= MOST_BREACHES) throw new Refused({ code: "too-many-findings", count });
      await transaction.inspectionFinding.create({ data: { inspectionId: id, breach: input.breach } });
      return { grounds: input.breach.grounds };
    }
    case "remove-finding": {
      const finding = found((await findingsOf(transaction, id)).find((one) => one.id === input.finding));
      await transaction.inspectionFinding.delete({ where: { id: finding.id } });
      return { grounds: finding.breach.grounds };
    }
    case "report":
      await report(transaction, row, input.note, today, replyBy);
      return { note: input.note };
    case "cancel": {
      const data = { status: "cancelled", closedOn: toDateColumn(today), conclusion: input.note };
      await transaction.brokerInspection.update({ where: { id }, data });
      if (row.notifiedOn) await tell(transaction, row, "cancelled", fromDateColumn(row.visitOn), input.note);
      return { note: input.note };
    }
  }
}

export async function stepInspection(desk: Desk, input: InspectionStep) {
  const { database, engine } = desk;
  const { memberId } = found(await database.brokerInspection.findUnique({ where: { id: input.id } }));
  const breaches = input.step === "add-finding" && [input.breach];
  const refusal = breaches && (await engine.read("foresee", { type: "compliance.impose", member: memberId, breaches }));
  if (refusal) throw new Refused(refusal);
  const { inspectionReplyDays: days } = await engine.read("settings", undefined);
  const replyBy = await engine.read("workingDay", { days });
  return fileOnce(desk, input, async (transaction) => {
    const detail = { kind: input.step, ...(await carryOut(desk, transaction, input, replyBy)) };
    return { subject: `Inspection ${input.id}`, detail, result: input.id };
  });
}

/** A late reply is taken for as long as the exchange has not begun to close it. */
export function replyToInspection(desk: Desk, input: InspectionReply) {
  const { id, note, findings, paper } = input;
  return fileOnce(desk, input, async (transaction) => {
    const row = await held(transaction, desk.viewer, id, "reported");
    const today = await businessDate(transaction);
    for (const finding of findings) {
      const where = { id: finding.id, inspectionId: id };
      const { count } = await transaction.inspectionFinding.updateMany({
        where,
        data: { reply: finding.note || null },
      });
      if (count === 0) throw new Refused({ code: "not-found" });
    }
    await claimPaper(transaction, desk.viewer, paper, `inspection ${id}`);
    const data = { status: "replied", repliedOn: toDateColumn(today), reply: note };
    await transaction.brokerInspection.update({ where: { id }, data });
    await tell(transaction, row, "replied", today, note);
    return { subject: `Inspection ${id}`, detail: { note }, result: id };
  });
}

async function conclude(transaction: Queries, viewer: Viewer, { id, upheld, note }: InspectionClosing) {
  const row = await held(transaction, viewer, id, "reported", "replied");
  const today = await businessDate(transaction);
  const replyBy = row.replyBy && fromDateColumn(row.replyBy);
  if (!row.repliedOn && replyBy !== null && today <= replyBy)
    throw new Refused({ code: "reply-awaited", date: replyBy });
  await transaction.inspectionFinding.updateMany({ where: { inspectionId: id }, data: { upheld: false } });
  await transaction.inspectionFinding.updateMany({
    where: { inspectionId: id, id: { in: upheld } },
    data: { upheld: true },
  });
  const ending = upheld.length === 0 && { status: "closed", closedOn: toDateColumn(today) };
  await transaction.brokerInspection.update({ where: { id }, data: { conclusion: note, ...ending } });
  if (ending) await tell(transaction, row, "closed", today, note);
}

/** The findings that stand go to a second person together. If they are turned down, it can be closed afresh. */
export async function closeInspection(desk: Desk, input: InspectionClosing): Promise<{ approvalId: string | null }> {
  const { id, upheld, note, key } = input;
  const { memberId: member } = found(await desk.database.brokerInspection.findUnique({ where: { id } }));
  const standing = (await findingsOf(desk.database, id)).filter((finding) => upheld.includes(finding.id));
  if (standing.length !== new Set(upheld).size) throw new Refused({ code: "not-found" });
  if (standing.length > 0) {
    const terms = { member, breaches: standing.map(({ breach }) => breach), inspectionId: id };
    return requestFines(desk, terms, key, (transaction) => conclude(transaction, desk.viewer, input));
  }
  await fileOnce(desk, input, async (transaction) => {
    await conclude(transaction, desk.viewer, input);
    return { subject: `Inspection ${id}`, detail: { note }, result: id };
  });
  return { approvalId: null };
}
