// What the demo's back offices do: plans, a custodial client, margin reports and transfers. All of it is fictitious.
import { randomUUID } from "node:crypto";
import { Exact } from "@/server/core/formats/decimals";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { listReportLines } from "@/server/office/back-office/margin-reports";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";
import { MEMBERS, USERS } from "./participants";

/** The broker whose back office has the most to show, its custodial client, and that client's custodian. */
const BROKER = "101";
const CUSTODIAL_CLIENT = "001-101-C3";
const CUSTODIAN = "401";
/** This broker never sends its first report. */
const FORGETFUL = "302";

export const UNSTAFFED_MEMBERS = MEMBERS.map(({ id }) => id).filter(
  (id) => !USERS.some(({ member, role }) => member === id && role === "back-office"),
);

export async function openBackOffices(floor: Floor): Promise<void> {
  const plan = { name: "Active trader", futuresPercent: "0.01", optionsPercent: "0.25", perLot: "10" };
  const brokerage = { type: "clearing.change-brokerage", member: BROKER } as const;
  await floor.arrange({ ...brokerage, change: { action: "set-plan", plan, usual: false } });
  await floor.arrange({ ...brokerage, change: { action: "assign", account: "001-101-C2", name: plan.name } });
  const client = { member: BROKER, account: CUSTODIAL_CLIENT };
  await floor.arrange({ type: "clearing.appoint-custodian", ...client, custodian: CUSTODIAN });
  const account = (await floor.engine.read("clientTerms", client))?.custody?.account ?? "";
  const movement = { account, direction: "deposit", amount: String(5 * CRORE), reference: "Opening deposit" } as const;
  await floor.arrange({ type: "account.move-cash", member: CUSTODIAN, movement });
}

/** The custodian rejects one of the day's trades and confirms the others, but for the latest few. */
export async function decideCustodyTrades(database: Reads, floor: Floor, left: number): Promise<void> {
  const waiting = await database.custodyTrade.findMany({ where: { status: "waiting" }, orderBy: { id: "asc" } });
  const [first, ...ids] = waiting.slice(0, Math.max(waiting.length - left, 0)).map(({ id }) => Number(id));
  const decide = { type: "clearing.decide-trades", member: CUSTODIAN } as const;
  const note = "The client gave no instruction for it.";
  if (first !== undefined) await floor.arrange({ ...decide, ids: [first], decision: "rejected", note });
  if (ids.length > 0) await floor.arrange({ ...decide, ids, decision: "confirmed", note: "" });
}

function unsentReports(database: Reads) {
  return database.marginReport.findMany({
    where: { assessed: false, reportedOn: null },
    orderBy: [{ date: "asc" }, { memberId: "asc" }],
  });
}

/** A person may send a report at the same moment, so a refusal is no fault. */
export async function sendMarginReports(database: Reads, floor: Floor, members: readonly string[]): Promise<void> {
  for (const { memberId: member, date } of await unsentReports(database)) {
    if (!members.includes(member)) continue;
    const command = { type: "clearing.report-margins", member, date: fromDateColumn(date) } as const;
    await floor.engine.submit({ command, actor: SYSTEM_ACTOR, key: randomUUID() });
  }
}

/** A cheque for a fifth of one client's margin was returned. */
async function correctFirstReport(database: Reads, floor: Floor, date: string): Promise<void> {
  const [line] = (await listReportLines(database, BROKER, { date, search: "", page: 1, pageSize: 1 })).rows;
  if (!line) return;
  const collected = { ...line.collected, upfront: new Exact(line.collected.upfront).times("0.8").toFixed(2) };
  await floor.arrange({ type: "clearing.correct-margin", member: BROKER, date, account: line.account, collected });
}

/** On a morning of the history, whose first day is given. The last report is left for whoever signs in. */
export async function reportHistory(database: Reads, floor: Floor, firstDate: string, last: boolean): Promise<void> {
  for (const { memberId: member, ...report } of await unsentReports(database)) {
    const date = fromDateColumn(report.date);
    if (date === firstDate && member === FORGETFUL) continue;
    if (date === firstDate && member === BROKER) await correctFirstReport(database, floor, date);
    if (!last || member !== BROKER) await floor.arrange({ type: "clearing.report-margins", member, date });
  }
}

export async function transferDues(floor: Floor): Promise<void> {
  for (const member of [BROKER, "102"]) {
    const { rows } = await floor.engine.read("clientDues", {
      member,
      show: "transferable",
      search: "",
      skip: 0,
      take: 10,
    });
    if (rows.length === 0) continue;
    const lines = rows.map(({ line }) => line);
    await floor.arrange({ type: "clearing.transfer-to-broker", member, lines, reference: `Transfer ${member}-B1` });
  }
}
