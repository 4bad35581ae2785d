// The surveillance desk's queue.
import { z } from "zod";
import { findingWords } from "@/components/messages/finding-words";
import { english } from "@/components/messages/translator";
import { codeField, reasonField } from "@/server/core/formats/fields";
import {
  figuresSchema,
  PATTERNS,
  patternSchema,
  SEVERITIES,
  severitySchema,
} from "@/server/core/surveillance/finding.schema";
import { fromDateColumn, type Prisma, type Reads, type Rows } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";
import { LIVE_RUN } from "./findings";
import { partiesAmong, type Party } from "./parties";
import { currenciesOf } from "./securities";

const alertStatusSchema = z.enum(["open", "in-case", "dismissed"]);

/** An alert shows its latest findings, and counts them all. */
export const MOST_FINDINGS = 100;

export const alertListSchema = listSchema(["severity", "lastAt"]).extend({
  run: z.int32().min(0).default(LIVE_RUN),
  status: alertStatusSchema.optional(),
  severity: severitySchema.optional(),
  pattern: patternSchema.optional(),
  symbol: codeField.optional(),
  account: codeField.optional(),
  member: codeField.optional(),
  caseId: z.int32().positive().optional(),
});
type AlertList = z.infer<typeof alertListSchema>;

export function latestFindings(take: number) {
  return { findings: { orderBy: { id: "desc" }, take } } as const;
}

export function describeAlert(
  row: Rows.MarketAlert & { findings: Rows.AlertFinding[] },
  partyOf: (id: string) => Party,
  currencies: Map<string, string>,
) {
  const { id, runId, commodity, symbol, accounts, repeats, dismissal, caseId } = row;
  const pattern = patternSchema.parse(row.pattern);
  const findings = row.findings.map((finding) => ({
    id: Number(finding.id),
    words: findingWords(
      english,
      {
        pattern,
        commodity,
        symbol,
        accounts,
        currency: currencies.get(commodity),
        figures: figuresSchema.parse(finding.figures),
      },
      (account) => partyOf(account).name,
    ),
    fromAt: finding.fromAt.getTime(),
    toAt: finding.toAt.getTime(),
    fromSeq: Number(finding.fromSeq),
    toSeq: Number(finding.toSeq),
  }));
  return {
    ...{ id, run: runId, pattern, commodity, symbol, repeats, dismissal, caseId, findings },
    severity: SEVERITIES[row.severity] ?? "high",
    status: alertStatusSchema.parse(row.status),
    date: fromDateColumn(row.date),
    firstAt: row.firstAt.getTime(),
    lastAt: row.lastAt.getTime(),
    parties: accounts.map(partyOf),
  };
}

async function matching(database: Reads, input: AlertList): Promise<Prisma.MarketAlertWhereInput> {
  const text = searching(input, "symbol", "commodity").OR;
  if (!text) return {};
  const where = searching(input, "id", "name");
  const [accounts, members] = await Promise.all([
    database.account.findMany({ where, select: { id: true }, take: 1000 }),
    database.member.findMany({ where, select: { id: true } }),
  ]);
  const patterns = PATTERNS.filter((pattern) =>
    english(`findings.patterns.${pattern}`).toLowerCase().includes(input.search.toLowerCase()),
  );
  const anyOf = (rows: { id: string }[]) => ({ hasSome: rows.map(({ id }) => id) });
  return { OR: [...text, { accounts: anyOf(accounts) }, { members: anyOf(members) }, { pattern: { in: patterns } }] };
}

/** The worst first, and the latest among those. */
export async function listAlerts(database: Reads, input: AlertList) {
  const { run, status, severity, pattern, symbol, account, member, caseId } = input;
  const where = {
    ...{ runId: run, status, pattern, symbol, caseId },
    severity: severity && SEVERITIES.indexOf(severity),
    accounts: account === undefined ? undefined : { has: account },
    members: member === undefined ? undefined : { has: member },
    ...(await matching(database, input)),
  };
  const orderBy = [
    { [input.sort ?? "severity"]: direction(input, "desc") },
    { lastAt: "desc" },
    { id: "desc" },
  ] as const;
  const [alerts, total] = await Promise.all([
    database.marketAlert.findMany({ where, orderBy: [...orderBy], include: latestFindings(1), ...paging(input) }),
    database.marketAlert.count({ where }),
  ]);
  const partyOf = await partiesAmong(
    database,
    alerts.flatMap(({ accounts }) => accounts),
  );
  const currencies = await currenciesOf(database, alerts);
  return { rows: alerts.map((alert) => describeAlert(alert, partyOf, currencies)), total };
}

export async function alertOf(database: Reads, id: number) {
  const alert = found(await database.marketAlert.findUnique({ where: { id }, include: latestFindings(MOST_FINDINGS) }));
  return describeAlert(alert, await partiesAmong(database, alert.accounts), await currenciesOf(database, [alert]));
}

export async function deskSummary(database: Reads, userId: string) {
  const open = { status: { not: "closed" } };
  const [bySeverity, cases, ownCases, queries] = await Promise.all([
    database.marketAlert.groupBy({ by: ["severity"], where: { runId: LIVE_RUN, status: "open" }, _count: true }),
    database.surveillanceCase.count({ where: open }),
    database.surveillanceCase.count({ where: { ...open, assigneeId: userId } }),
    database.caseQuery.count({ where: { reply: null, case: open } }),
  ]);
  const alerts = SEVERITIES.map((severity, rank) => ({
    severity,
    count: bySeverity.find((group) => group.severity === rank)?._count ?? 0,
  }));
  return { alerts: alerts.reverse(), cases, ownCases, queries };
}

export const dismissalSchema = z.strictObject({
  id: z.int32().positive(),
  /** How many findings the officer saw, so that a newer one is not dismissed unread. */
  repeats: z.int32().positive(),
  reason: reasonField,
});

export function dismissAlert({ file }: Desk, { id, repeats, reason }: z.infer<typeof dismissalSchema>) {
  return file(async (transaction) => {
    const { count } = await transaction.marketAlert.updateMany({
      where: { id, repeats, runId: LIVE_RUN, status: "open" },
      data: { status: "dismissed", dismissal: reason },
    });
    const alert = found(await transaction.marketAlert.findFirst({ where: { id, runId: LIVE_RUN } }));
    const repeat = count === 0;
    if (repeat && (alert.status !== "dismissed" || alert.dismissal !== reason))
      throw new Refused({ code: "alert-moved" });
    return { subject: String(id), detail: { reason }, repeat, result: undefined };
  });
}
