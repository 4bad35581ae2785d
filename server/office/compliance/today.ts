// What needs doing now: at the exchange's desk for every member, and at a member for itself.
import { paisaToTaka } from "@/server/core/formats/money";
import { addDays, financialYearStart } from "@/server/core/formats/time";
import { toDateColumn, type Reads } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import type { Sources } from "../approvals/approvals";
import { committeeMatters } from "../committees/register";
import { complaintsSeenBy, complaintsWhere } from "../complaints/register";
import { PENDING } from "../complaints/complaint.schema";
import { businessDate } from "../market/exchange";
import type { Period } from "../sheets/periods";
import { openAppeals } from "./appeals";
import { filingsDue } from "./filings";
import { finesWhere } from "./fine-register";
import { inspectionsSeenBy, inspectionsWhere } from "./inspection-register";
import { countUninstructed } from "./instructions";
import { isExchange, memberIn } from "./paperwork";

/** How far back the home page looks for orders that lack their evidence. */
const RECENT_DAYS = 7;

export async function complianceToday(sources: Sources, viewer: Viewer) {
  const [{ database }, memberId, exchange] = [sources, memberIn(viewer), isExchange(viewer)];
  const today = await businessDate(database);
  const unfinished = { ...inspectionsSeenBy(viewer), status: { notIn: ["closed", "cancelled"] } };
  const [appeals, inspections, filings, complaints, year, committees, uninstructed] = await Promise.all([
    finesWhere(database, viewer, {
      where: { memberId, id: { in: await openAppeals(database) } },
      orderBy: { id: "asc" },
    }),
    inspectionsWhere(database, viewer, { where: unfinished, orderBy: { visitOn: "asc" } }),
    filingsDue(sources, memberId),
    complaintsWhere(database, viewer, {
      where: { ...complaintsSeenBy(viewer), status: { in: PENDING } },
      orderBy: { dueOn: "asc" },
    }),
    database.fine.aggregate({
      where: { memberId, reversed: false, date: { gte: toDateColumn(financialYearStart(today)) } },
      _sum: { paisa: true, relievedPaisa: true },
      _count: true,
    }),
    exchange ? committeeMatters(database, today) : [],
    // For the whole market this would visit every order, so the exchange asks for it a member at a time.
    exchange ? null : countUninstructed(database, memberId, { from: addDays(today, 1 - RECENT_DAYS), to: today }),
  ]);
  return {
    ...{ today, appeals, complaints, committees },
    uninstructed: uninstructed === null ? null : { count: uninstructed, days: RECENT_DAYS },
    inspections: inspections.filter(({ status }) => status !== "closed"),
    filings: filings
      .filter(({ state }) => state === "overdue" || state === "sent" || (state === "near" && !exchange))
      .map((filing) => ({ ...filing, form: filing.state === "sent" ? filing.form : null })),
    fines: { count: year._count, amount: paisaToTaka((year._sum.paisa ?? 0n) - (year._sum.relievedPaisa ?? 0n)) },
  };
}

/** What the records already say of a member in a period, for an inspector to start from. */
export async function inspectionLeads(database: Reads, memberId: string, period: Period) {
  const date = { gte: toDateColumn(period.from), lte: toDateColumn(period.to) };
  const unreceived = { notices: { some: {} }, dispatches: { none: { way: { in: ["opened", "signed-for"] } } } };
  const [orders, contractNotes, clients, complaints, fines] = await Promise.all([
    countUninstructed(database, memberId, period),
    database.document.count({ where: { memberId, kind: "contract-note", date, ...unreceived } }),
    database.account.count({ where: { memberId, kind: "client", record: null } }),
    database.complaint.count({ where: { memberId, dueOn: date, entries: { some: { action: "overdue" } } } }),
    database.fine.count({ where: { memberId, date, reversed: false } }),
  ]);
  return { orders, contractNotes, clients, complaints, fines };
}
