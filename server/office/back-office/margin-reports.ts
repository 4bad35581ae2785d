// Client margin reports, as a member sees its own and the clearing house sees them all.
import { z } from "zod";
import {
  collectionOf,
  ledgerCollection,
  shortPaisaOf,
  storedLine,
  type MarginLine,
} from "@/server/core/clearing/back-office/margin-shortfall";
import { dateField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, pageOf, paging, searching } from "../lists";
import { memberNames } from "../members/members";
import { found } from "../refused";

function standingOf(row: Rows.MarginReport) {
  const reported = row.reportedOn !== null;
  const [open, closed] = reported ? (["reported", "assessed"] as const) : (["due", "missed"] as const);
  return {
    member: row.memberId,
    date: fromDateColumn(row.date),
    collectBy: fromDateColumn(row.collectBy),
    dueOn: fromDateColumn(row.dueOn),
    reportedOn: row.reportedOn && fromDateColumn(row.reportedOn),
    status: row.assessed ? closed : open,
  };
}

export const reportListSchema = listSchema(["date"]).extend({ show: z.enum(["all", "due", "fined"]).default("all") });

const SHOWN = {
  all: {},
  due: { assessed: false, reportedOn: null },
  fined: { lines: { some: { penaltyPaisa: { gt: 0 } } } },
};

/** With no member, every member's. */
export async function listMarginReports(
  database: Reads,
  member: string | null,
  input: z.infer<typeof reportListSchema>,
) {
  const named = member === null && input.search !== "";
  const members = named ? await database.member.findMany({ where: searching(input, "id", "name") }) : [];
  const where = { memberId: member ?? (named ? { in: members.map(({ id }) => id) } : undefined), ...SHOWN[input.show] };
  const orderBy = [{ date: direction(input, "desc") }, { memberId: "asc" as const }];
  const [reports, total, nameOf] = await Promise.all([
    database.marginReport.findMany({ where, orderBy, ...paging(input) }),
    database.marginReport.count({ where }),
    memberNames(database),
  ]);
  const sums = await database.marginReportLine.groupBy({
    by: ["date", "memberId"],
    where: {
      date: { in: reports.map(({ date }) => date) },
      memberId: { in: [...new Set(reports.map(({ memberId }) => memberId))] },
    },
    _sum: { upfrontPaisa: true, otherPaisa: true, penaltyPaisa: true },
    _count: { accountId: true, correctedUpfrontPaisa: true },
  });
  const rows = reports.map((report) => {
    const own = sums.find(({ date, memberId }) => memberId === report.memberId && +date === +report.date);
    return {
      ...standingOf(report),
      memberName: nameOf(report.memberId),
      clients: own?._count.accountId ?? 0,
      corrected: own?._count.correctedUpfrontPaisa ?? 0,
      due: paisaToTaka((own?._sum.upfrontPaisa ?? 0n) + (own?._sum.otherPaisa ?? 0n)),
      penalty: report.assessed ? paisaToTaka(own?._sum.penaltyPaisa ?? 0n) : null,
    };
  });
  return { rows, total };
}

/** Until its last day passes, a report shows what it would say if it were sent. */
async function reportOf(database: Reads, member: string, date: string) {
  const where = { date_memberId: { date: toDateColumn(date), memberId: member } };
  const row = found(await database.marginReport.findUnique({ where, include: { lines: true } }));
  const standing = standingOf(row);
  const lines = row.lines.map((stored) => {
    const line = storedLine(date, stored);
    const collected = collectionOf(line, standing.status !== "missed");
    return { line, collected, shortPaisa: shortPaisaOf(line, collected) };
  });
  return { standing, lines };
}

export async function marginReport(database: Reads, member: string, date: string) {
  const [{ standing, lines }, nameOf] = await Promise.all([reportOf(database, member, date), memberNames(database)]);
  const total = (paisaOf: (entry: (typeof lines)[number]) => number) =>
    paisaToTaka(lines.reduce((sum, entry) => sum + BigInt(paisaOf(entry)), 0n));
  return {
    ...standing,
    memberName: nameOf(member),
    clients: lines.length,
    shortClients: lines.filter(({ shortPaisa }) => shortPaisa > 0).length,
    due: total(({ line }) => line.upfrontPaisa + line.otherPaisa),
    collected: total(({ collected }) => collected.upfrontPaisa + collected.otherPaisa),
    short: total(({ shortPaisa }) => shortPaisa),
    penalty: total(({ line }) => line.penaltyPaisa),
  };
}

export const reportLinesSchema = listSchema(["short"]).extend({ date: dateField });

function inTaka({ upfrontPaisa, otherPaisa }: Pick<MarginLine, "upfrontPaisa" | "otherPaisa">) {
  return { upfront: paisaToTaka(upfrontPaisa), other: paisaToTaka(otherPaisa) };
}

/** The largest shortfall first. */
export async function listReportLines(database: Reads, member: string, input: z.infer<typeof reportLinesSchema>) {
  const [{ lines }, accounts] = await Promise.all([
    reportOf(database, member, input.date),
    database.account.findMany({
      where: { memberId: member, ...searching(input, "id", "name") },
      select: { id: true, name: true },
    }),
  ]);
  const names = new Map(accounts.map(({ id, name }) => [id, name]));
  const matching = lines.filter(({ line }) => names.has(line.account));
  matching.sort((a, b) => b.shortPaisa - a.shortPaisa || (a.line.account < b.line.account ? -1 : 1));
  const page = pageOf(matching, input);
  const rows = page.rows.map(({ line, collected, shortPaisa }) => ({
    account: line.account,
    accountName: names.get(line.account) ?? line.account,
    due: inTaka(line),
    collected: inTaka(collected),
    ledger: inTaka(ledgerCollection(line)),
    corrected: line.corrected !== null,
    excused: paisaToTaka(line.excusedPaisa),
    short: paisaToTaka(shortPaisa),
    instance: line.instance,
    penaltyPercent: line.penaltyPercent,
    penalty: paisaToTaka(line.penaltyPaisa),
  }));
  return { rows, total: page.total };
}
