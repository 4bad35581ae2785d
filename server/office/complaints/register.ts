// Reading complaints. The exchange sees all, a firm those against it, and a client their own.
import { z } from "zod";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Prisma, type Reads, type Rows } from "@/server/platform/database";
import { can } from "../access/permissions";
import { userNames } from "../access/users";
import { codeOf, type Viewer } from "../access/viewer";
import type { Sources } from "../approvals/approvals";
import { paperOf, papersOf } from "../compliance/papers";
import { dateOrNull, isExchange } from "../compliance/paperwork";
import { namesIn, recordsOf } from "../delivery/records";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { memberNames } from "../members/members";
import { recipientOf } from "../notices/recipients";
import { found } from "../refused";
import * as schemas from "./complaint.schema";

export function partyOf(viewer: Viewer): schemas.Party {
  return isExchange(viewer) ? "exchange" : viewer.accountId === null ? "respondent" : "complainant";
}

export function complaintsSeenBy(viewer: Viewer): Prisma.ComplaintWhereInput {
  const { accountId, memberId } = viewer;
  if (isExchange(viewer)) return {};
  if (accountId !== null) return { accountId };
  return memberId === null ? { providerId: codeOf(viewer, "warehouse") } : { memberId };
}

export async function respondentNames(database: Reads) {
  const [memberName, providerName] = await Promise.all([memberNames(database), namesIn(database)]);
  return ({ memberId, providerId }: Rows.Complaint) =>
    memberId === null ? providerName(providerId ?? "") : memberName(memberId);
}

export async function complaintsWhere(
  database: Reads,
  viewer: Viewer,
  query: Omit<Prisma.ComplaintFindManyArgs, "select" | "include" | "omit">,
) {
  const [rows, nameOf, today] = await Promise.all([
    database.complaint.findMany(query),
    respondentNames(database),
    businessDate(database),
  ]);
  return rows.map((row) => {
    const [status, dueOn] = [schemas.complaintStatusSchema.parse(row.status), fromDateColumn(row.dueOn)];
    return {
      ...{ id: row.id, title: row.title, complainant: row.complainant, respondent: nameOf(row), status, dueOn },
      // A provider is not told where its depositor trades.
      account: can(viewer, "warehouse.work") ? null : row.accountId,
      category: schemas.categorySchema.parse(row.category),
      claimed: row.claimedPaisa === null ? null : paisaToTaka(row.claimedPaisa),
      receivedOn: fromDateColumn(row.receivedOn),
      endedOn: dateOrNull(row.endedOn),
      overdue: (status === "open" || status === "escalated") && dueOn < today,
    };
  });
}

export const complaintListSchema = listSchema(["dueOn", "id"]).extend({
  show: z.enum(["pending", "ended", "all"]).default("all"),
});

export async function listComplaints(database: Reads, viewer: Viewer, input: z.infer<typeof complaintListSchema>) {
  const text = searching(input, "title", "complainant").OR;
  const byNumber = /^\d{1,9}$/.test(input.search) ? [{ id: Number(input.search) }] : [];
  const status = { pending: { in: schemas.PENDING }, ended: { notIn: schemas.PENDING }, all: undefined }[input.show];
  const where = { ...complaintsSeenBy(viewer), status, OR: text && [...text, ...byNumber] };
  const sort = input.sort ?? (input.show === "pending" ? "dueOn" : "id");
  const orderBy = [{ [sort]: direction(input, sort === "id" ? "desc" : "asc") }, { id: "asc" as const }];
  const [rows, total] = await Promise.all([
    complaintsWhere(database, viewer, { where, orderBy, ...paging(input) }),
    database.complaint.count({ where }),
  ]);
  return { rows, total };
}

function arbitrationOf({
  arbitrator,
  referredOn,
  hearingOn,
  awardedOn,
  outcome,
  awardPaisa,
  payBy,
  paidOn,
}: Rows.Arbitration) {
  return {
    ...{ arbitrator, referredOn: fromDateColumn(referredOn), hearingOn: fromDateColumn(hearingOn) },
    ...{ awardedOn: dateOrNull(awardedOn), payBy: dateOrNull(payBy), paidOn: dateOrNull(paidOn) },
    outcome: schemas.outcomeSchema.nullable().parse(outcome),
    amount: awardPaisa === null ? null : paisaToTaka(awardPaisa),
  };
}

export async function complaintOf({ database, engine }: Sources, viewer: Viewer, id: number) {
  const complaint = found((await complaintsWhere(database, viewer, { where: { id, ...complaintsSeenBy(viewer) } }))[0]);
  const [entries, arbitration, papers, contact, daysLeft, today] = await Promise.all([
    database.complaintEntry.findMany({ where: { complaintId: id }, orderBy: { id: "asc" } }),
    database.arbitration.findUnique({ where: { complaintId: id } }),
    papersOf(database, `complaint ${id}`),
    database.contact.findUnique({ where: { recipient: recipientOf({ complaint: id }) } }),
    engine.read("workingDaysTo", { date: complaint.dueOn }),
    businessDate(database),
  ]);
  const party = partyOf(viewer);
  // Staff are named only to their colleagues and to the exchange.
  const named = entries.filter(
    (entry) => entry.party !== "complainant" && (party === "exchange" || entry.party === party),
  );
  const nameOf = await userNames(
    database,
    named.map(({ userId }) => userId),
  );
  return {
    ...complaint,
    ...{ party, daysLeft, today },
    contact: [contact?.email, contact?.mobile].filter((way) => typeof way === "string"),
    actions: can(viewer, "complaints.handle") ? schemas.actionsFor(party, complaint.status) : [],
    arbitration: arbitration && arbitrationOf(arbitration),
    entries: entries.map((entry) => ({
      ...{ id: entry.id, at: entry.at.getTime(), text: entry.text, by: nameOf(entry.userId) },
      party: schemas.partySchema.parse(entry.party),
      action: schemas.entryActionSchema.parse(entry.action),
      paper: papers.find((paper) => paper.id === entry.paperId) ?? null,
    })),
  };
}

export async function complaintPaper(database: Reads, viewer: Viewer, id: number, paper: string) {
  found(await database.complaint.findFirst({ where: { id, ...complaintsSeenBy(viewer) } }));
  return paperOf(database, `complaint ${id}`, paper);
}

/** Whom the viewer can lodge or log a complaint against. */
export async function respondentsFor({ database, engine }: Sources, viewer: Viewer) {
  const party = partyOf(viewer);
  const own = { id: party === "exchange" ? undefined : (viewer.memberId ?? "") };
  const [members, providers, settings] = await Promise.all([
    database.member.findMany({ where: own, select: { id: true, name: true }, orderBy: { name: "asc" } }),
    party === "respondent" && viewer.memberId !== null
      ? []
      : recordsOf(database, "provider", party === "respondent" ? { id: codeOf(viewer, "warehouse") } : {}),
    engine.read("settings", undefined),
  ]);
  return { members, providers: providers.map(({ id, name }) => ({ id, name })), days: settings.complaintDays };
}

export function countPending(database: Reads, against: { memberId: string } | { providerId: string }): Promise<number> {
  return database.complaint.count({ where: { ...against, status: { in: schemas.PENDING } } });
}
