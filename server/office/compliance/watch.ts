// What follows from the passing of days: reminders, fines for net worth, and complaints that have run out of time.
import { filingName } from "@/components/messages/filing-words";
import { english } from "@/components/messages/translator";
import type { Breach } from "@/server/core/compliance/fine.schema";
import { formatTaka } from "@/server/core/formats/money";
import { addDays, daysBetween, formatDate, MINUTE_MS } from "@/server/core/formats/time";
import { SYSTEM_ACTOR, type EngineClient } from "@/server/engine/client";
import { fromDateColumn, toDateColumn, type Database } from "@/server/platform/database";
import { repeat } from "@/server/platform/repeat";
import { escalateOverdue } from "../complaints/overdue";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import { filingsDue, type FilingDue } from "./filings";

const PAUSE_MS = 3000;

interface Watch {
  database: Database;
  engine: EngineClient;
  today: string;
}

async function remind({ database }: Watch, filings: FilingDue[]): Promise<void> {
  const pressing = filings.filter(({ state }) => state === "near" || state === "overdue");
  if (pressing.length === 0) return;
  await database.$transaction(async (transaction) => {
    const data = pressing.map(({ member, kind, dueOn, state }) => ({
      memberId: member,
      kind,
      dueOn: toDateColumn(dueOn),
      overdue: state === "overdue",
    }));
    const fresh = await transaction.filingReminder.createManyAndReturn({ data, skipDuplicates: true });
    const unsent = pressing.filter(({ member, kind, dueOn }) =>
      fresh.some((row) => row.memberId === member && row.kind === kind && fromDateColumn(row.dueOn) === dueOn),
    );
    await notify(
      transaction,
      unsent.map(({ member, kind, dueOn, state }) => ({
        to: { member },
        content: {
          kind: state === "overdue" ? "filing-overdue" : "filing-due",
          filing: filingName(english, kind),
          date: dueOn,
        },
      })),
    );
  });
}

/** The core refuses a second fine for the same matter, so two servers cannot both impose it. */
async function fine({ engine, today: date }: Watch, member: string, matter: string, breach: Breach): Promise<void> {
  const command = { type: "compliance.impose" as const, member, breaches: [breach], matter, date };
  await engine.submit({ command, actor: SYSTEM_ACTOR, key: `${breach.violation} ${member} ${matter}` });
}

/** Each day is fined once, today included. Those on which a certificate is with the exchange are not fined. */
async function fineLateCertificate(watch: Watch, { member, dueOn, state }: FilingDue, fining: boolean): Promise<void> {
  const [{ database, today }, violation] = [watch, "net-worth-certificate" as const];
  if (dueOn >= today) return;
  if (state === "sent" || !fining) {
    await database.filingCalendar.update({ where: { memberId: member }, data: { excusedTo: toDateColumn(today) } });
    return;
  }
  const [{ excusedTo }, last] = await Promise.all([
    database.filingCalendar.findUniqueOrThrow({ where: { memberId: member } }),
    database.fine.findFirst({ where: { memberId: member, violation, matter: { not: null } }, orderBy: { id: "desc" } }),
  ]);
  const after = [fromDateColumn(excusedTo), last?.matter ?? ""].reduce((a, b) => (a > b ? a : b), dueOn);
  const count = daysBetween(after, today);
  if (count <= 0) return;
  const dates = { due: formatDate(dueOn), from: formatDate(addDays(after, 1)), to: formatDate(today) };
  await fine(watch, member, today, {
    violation,
    count,
    grounds: english("fines.seen.certificate", { count, ...dates }),
  });
}

/** Reg. 22(3): once for each certificate that shows too little. */
async function fineShortNetWorth(watch: Watch, least: string): Promise<void> {
  const [{ database }, violation] = [watch, "net-worth-short" as const];
  const short = await database.memberRecord.findMany({
    where: { netWorth: { lt: least } },
    orderBy: { memberId: "asc" },
  });
  for (const { memberId, netWorth, netWorthOn } of short) {
    if (!netWorth || !netWorthOn) continue;
    const matter = fromDateColumn(netWorthOn);
    if ((await database.fine.count({ where: { memberId, violation, matter } })) > 0) continue;
    const figures = { amount: formatTaka(netWorth.toFixed()), least: formatTaka(least), date: formatDate(matter) };
    await fine(watch, memberId, matter, { violation, count: 1, grounds: english("fines.seen.netWorth", figures) });
  }
}

/** Safe to run at any time, and on any number of servers. */
export async function watchCompliance(database: Database, engine: EngineClient): Promise<void> {
  const watch = { database, engine, today: await businessDate(database) };
  // Nothing is owed for the time before a member was first watched.
  await database.$executeRaw`
    INSERT INTO "FilingCalendar" ("memberId", since, "excusedTo")
    SELECT id, ${watch.today}::date, ${watch.today}::date FROM "Member" ON CONFLICT DO NOTHING`;
  const [filings, settings] = await Promise.all([filingsDue(watch, undefined), engine.read("settings", undefined)]);
  await remind(watch, filings);
  for (const filing of filings.filter(({ kind }) => kind === "net-worth")) {
    await fineLateCertificate(watch, filing, settings.automaticFines.includes("net-worth-certificate"));
  }
  if (settings.automaticFines.includes("net-worth-short")) await fineShortNetWorth(watch, settings.leastNetWorth);
  await escalateOverdue(database, engine, watch.today);
}

/** Watches as soon as the business date moves, and otherwise once a minute. Returns the way to stop. */
export function startComplianceWatch(database: Database, engine: EngineClient): () => Promise<void> {
  let last = { date: "", at: 0 };
  return repeat("Watching filings and complaints", PAUSE_MS, async () => {
    const turn = { date: await businessDate(database), at: Date.now() };
    if (turn.date === last.date && turn.at < last.at + MINUTE_MS) return false;
    await watchCompliance(database, engine);
    last = turn;
    return false;
  });
}
