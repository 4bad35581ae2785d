// Opening a case, and taking it to its close.
import type { z } from "zod";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Queries, Reads, Rows } from "@/server/platform/database";
import { can, ROLES } from "../access/permissions";
import { UNDER_WAY, type Desk } from "../approvals/approvals";
import { exchangeTime } from "../market/exchange";
import { notify } from "../notices/notify";
import { found, Refused } from "../refused";
import { LIVE_RUN } from "../surveillance/findings";
import type { caseOpeningSchema, CaseStep } from "./case.schema";
import { addEntry, enter, requireOpen, type Keyed } from "./entries";

const OFFICERS = ROLES.filter((role) => can({ roles: [role] }, "surveillance.manage"));

/** Whom a case can be given to. */
export function officers(database: Reads) {
  return database.user.findMany({
    where: { organisationId: EXCHANGE_ORGANISATION, disabled: false, roles: { hasSome: OFFICERS } },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}

async function addAccounts(transaction: Queries, row: Rows.SurveillanceCase, added: string[]): Promise<void> {
  const accounts = [...new Set([...row.accounts, ...added])].sort();
  const held = await transaction.account.findMany({
    where: { id: { in: accounts } },
    select: { id: true, memberId: true },
  });
  const unknown = accounts.find((id) => !held.some((account) => account.id === id));
  if (unknown !== undefined) throw new Refused({ code: "unknown-account", id: unknown });
  const members = [...new Set(held.map(({ memberId }) => memberId))].sort();
  await transaction.surveillanceCase.update({ where: { id: row.id }, data: { accounts, members } });
}

/** Gives the alerts' accounts. An alert is in one case at most. */
async function takeAlerts(transaction: Queries, caseId: number, alertIds: number[]): Promise<string[]> {
  const where = { id: { in: alertIds }, runId: LIVE_RUN };
  const alerts = await transaction.marketAlert.findMany({ where });
  if (alerts.length < new Set(alertIds).size) throw new Refused({ code: "not-found" });
  const { count } = await transaction.marketAlert.updateMany({
    where: { ...where, status: { not: "in-case" } },
    data: { status: "in-case", caseId },
  });
  if (count < alerts.length) throw new Refused({ code: "alert-moved" });
  return alerts.flatMap(({ accounts }) => accounts);
}

/** It starts with the officer who opens it. */
export function openCase({ viewer: { userId }, file }: Desk, opening: z.infer<typeof caseOpeningSchema>) {
  const { title, alertIds, accounts, key } = opening;
  return file(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`case ${userId} ${key}`}))`;
    const earlier = await transaction.caseEntry.findUnique({
      where: { userId_key: { userId, key } },
      include: { case: true },
    });
    if (earlier && earlier.case.title !== title) throw new Refused({ code: "duplicate", id: key });
    if (earlier) return { subject: "", repeat: true, result: { id: earlier.caseId } };
    const at = await exchangeTime(transaction);
    const row = await transaction.surveillanceCase.create({
      data: { title, assigneeId: userId, accounts: [], members: [], openedAt: at, updatedAt: at },
    });
    await addAccounts(transaction, row, [...accounts, ...(await takeAlerts(transaction, row.id, alertIds))]);
    await addEntry(transaction, { id: row.id, key }, { userId, content: { kind: "opened" } });
    return { subject: String(row.id), detail: {}, result: { id: row.id } };
  });
}

async function requireNothingWaiting(transaction: Queries, caseId: number): Promise<void> {
  const entries = await transaction.caseEntry.findMany({ where: { caseId, approvalId: { not: null } } });
  const id = { in: entries.flatMap(({ approvalId }) => approvalId ?? []) };
  const count = await transaction.approval.count({ where: { id, status: { in: UNDER_WAY } } });
  if (count > 0) throw new Refused({ code: "case-waiting", count });
}

async function carryOut(
  transaction: Queries,
  row: Rows.SurveillanceCase,
  step: CaseStep,
  by: string,
): Promise<unknown> {
  const { id: caseId, title } = row;
  const set = (data: { status?: string; assigneeId?: string }) =>
    transaction.surveillanceCase.update({ where: { id: caseId }, data });
  if (step.kind !== "reopened") requireOpen(row);
  switch (step.kind) {
    case "note":
      return;
    case "assigned": {
      const { id } = found((await officers(transaction)).find((officer) => officer.id === step.userId));
      if (id !== by) await notify(transaction, { to: { user: id }, content: { kind: "case-assigned", caseId, title } });
      return set({ assigneeId: id });
    }
    case "alert-added":
      return addAccounts(transaction, row, await takeAlerts(transaction, caseId, [step.alertId]));
    case "account-added":
      return addAccounts(transaction, row, [step.account]);
    case "escalated":
      await notify(transaction, { to: { desk: "surveillance" }, content: { kind: "case-escalated", caseId, title } });
      return set({ status: "escalated" });
    case "closed":
      await requireNothingWaiting(transaction, caseId);
      return set({ status: "closed" });
    case "reopened":
      if (row.status !== "closed") throw new Refused({ code: "nothing-changed" });
      return set({ status: "open" });
  }
}

export function takeStep(desk: Desk, keyed: Keyed, step: CaseStep): Promise<void> {
  return enter(desk, keyed, { content: step }, (transaction, row) =>
    carryOut(transaction, row, step, desk.viewer.userId),
  );
}
