// Reg. 22(7) and 101(1): each day's report of the margin that a member has collected from its clients.
import { assert } from "../../assert";
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { byId, type Account } from "../../members/member";
import type { Exercise } from "../../options/expiry";
import type { Refusal } from "../../refusal";
import type { Portfolio } from "../../risk/portfolio";
import { levy } from "../dues";
import type { Position } from "../position";
import type { Results } from "../settlement";
import type { MarginCorrection, MarginReportKey } from "./back-office.schema";
import { collectionOf, penaltyPercentOf, shortPaisaOf, type MarginLine } from "./margin-shortfall";

export interface MarginReport {
  date: string;
  member: string;
  /** The last day on which a client's money counts, and the last on which to report. */
  collectBy: string;
  dueOn: string;
  reportedOn: string | null;
  assessed: boolean;
  /** By account. */
  lines: Map<string, MarginLine>;
}

function upfrontPaisaOf(portfolio: Portfolio | undefined): number {
  return portfolio ? portfolio.initialPaisa + portfolio.extremeLossPaisa : 0;
}

/** The upfront margin of each portfolio that holds one of these options, before they expire. */
export function upfrontMarginsBefore(options: readonly Contract[]): Map<Portfolio, number> {
  const portfolios = options.flatMap(({ positions }) => [...positions].map(({ portfolio }) => portfolio));
  return new Map(portfolios.map((portfolio) => [portfolio, upfrontPaisaOf(portfolio)]));
}

/** By how much devolvement has raised each account's upfront margin. */
export function devolvementRises(before: Map<Portfolio, number>, exercises: Map<Position, Exercise>) {
  const devolved = [...exercises.keys()].filter(({ contract }) => contract.spec.option?.settlement === "futures");
  const rises = new Map<Account, number>();
  for (const [portfolio, account] of new Map(devolved.map((held) => [held.portfolio, held.account]))) {
    const risePaisa = upfrontPaisaOf(account.portfolioIn(portfolio.commodity)) - (before.get(portfolio) ?? 0);
    rises.set(account, (rises.get(account) ?? 0) + Math.max(risePaisa, 0));
  }
  return rises;
}

function lineOf(date: string, account: Account, markToMarketPaisa: bigint, excusedPaisa: number): MarginLine {
  const lossPaisa = Math.max(Number(-markToMarketPaisa), 0);
  const upfrontPaisa = account.portfolios.reduce((sum, held) => sum + upfrontPaisaOf(held), 0);
  return {
    date,
    member: account.member.id,
    account: account.id,
    upfrontPaisa,
    otherPaisa: account.positionMarginPaisa - upfrontPaisa + lossPaisa,
    excusedPaisa,
    moneyPaisa: account.cashPaisa + lossPaisa,
    receivedPaisa: 0,
    corrected: null,
    instance: null,
    penaltyPercent: null,
    penaltyPaisa: 0,
  };
}

/** Once the day is settled, with the margins of its statements. A member whose clients owed none has no report. */
export function openMarginReports(exchange: Exchange, date: string, results: Results, rises: Map<Account, number>) {
  const { settings, calendar, changes } = exchange;
  if (!settings.marginReporting) return;
  const collectBy = calendar.addTradingDays(date, settings.marginCollectionDays);
  const dueOn = calendar.addTradingDays(date, Math.max(settings.marginReportDays, settings.marginCollectionDays));
  for (const member of byId(exchange.members.values())) {
    const lines = byId(member.accounts.filter((account) => account.kind === "client" && results.has(account)))
      .map((account) => lineOf(date, account, results.get(account)?.["mark-to-market"] ?? 0n, rises.get(account) ?? 0))
      .filter((line) => line.upfrontPaisa + line.otherPaisa > 0);
    if (lines.length === 0) continue;
    const byAccount = new Map(lines.map((line) => [line.account, line]));
    const report = { date, member: member.id, collectBy, dueOn, reportedOn: null, assessed: false, lines: byAccount };
    exchange.marginReports.push(report);
    changes.marginReports.add(report);
    for (const line of lines) changes.marginLines.add(line);
  }
}

/** Counts a deposit, or with a negative amount a pay-out, toward the days that it is still in time for. */
export function noteCollection(exchange: Exchange, account: Account, paisa: bigint): void {
  for (const { lines, collectBy } of exchange.marginReports) {
    const line = lines.get(account.id);
    if (!line || exchange.date > collectBy) continue;
    line.receivedPaisa += Number(paisa);
    exchange.changes.marginLines.add(line);
  }
}

function openReport({ marginReports }: Exchange, { member, date }: MarginReportKey): MarginReport | Refusal {
  const report = marginReports.find((open) => open.member === member && open.date === date);
  return report ?? { code: "no-open-report", date };
}

export function checkMarginReport(exchange: Exchange, key: MarginReportKey): Refusal | null {
  const report = openReport(exchange, key);
  if ("code" in report) return report;
  return report.reportedOn === null ? null : { code: "already-reported", date: key.date };
}

export function reportMargins(exchange: Exchange, key: MarginReportKey): Refusal | null {
  const refusal = checkMarginReport(exchange, key);
  const report = openReport(exchange, key);
  if (refusal || "code" in report) return refusal;
  report.reportedOn = exchange.date;
  exchange.changes.marginReports.add(report);
  exchange.emit({ type: "margins-reported", member: key.member, date: key.date });
  return null;
}

function lineToCorrect(exchange: Exchange, correction: MarginCorrection): MarginLine | Refusal {
  const report = openReport(exchange, correction);
  if ("code" in report) return report;
  const line = report.lines.get(correction.account);
  if (!line) return { code: "unknown-account", id: correction.account };
  const { upfront = "0", other = "0" } = correction.collected ?? {};
  if (takaToPaisa(upfront) > line.upfrontPaisa)
    return { code: "more-than-due", amount: paisaToTaka(line.upfrontPaisa) };
  return takaToPaisa(other) > line.otherPaisa ? { code: "more-than-due", amount: paisaToTaka(line.otherPaisa) } : line;
}

export function checkMarginCorrection(exchange: Exchange, correction: MarginCorrection): Refusal | null {
  const line = lineToCorrect(exchange, correction);
  return "code" in line ? line : null;
}

export function correctMarginLine(exchange: Exchange, correction: MarginCorrection): Refusal | null {
  const line = lineToCorrect(exchange, correction);
  if ("code" in line) return line;
  const { member, date, account, collected } = correction;
  line.corrected = collected && {
    upfrontPaisa: Number(takaToPaisa(collected.upfront)),
    otherPaisa: Number(takaToPaisa(collected.other)),
  };
  exchange.changes.marginLines.add(line);
  exchange.emit({ type: "margin-line-corrected", member, date, account, collected });
  return null;
}

function assessLine(exchange: Exchange, line: MarginLine, reported: boolean): bigint {
  const shortPaisa = shortPaisaOf(line, collectionOf(line, reported));
  if (shortPaisa === 0) return 0n;
  const account = exchange.accounts.get(line.account);
  assert(account, "a report names open accounts");
  const month = line.date.slice(0, 7);
  account.shortCollections = account.shortCollectionMonth === month ? account.shortCollections + 1 : 1;
  account.shortCollectionMonth = month;
  line.instance = account.shortCollections;
  line.penaltyPercent = penaltyPercentOf(exchange.settings, line, shortPaisa, line.instance);
  line.penaltyPaisa = Number(percentOfPaisa(BigInt(shortPaisa), line.penaltyPercent));
  account.penaltiesBornePaisa += line.penaltyPaisa;
  exchange.changes.accounts.add(account);
  exchange.changes.marginLines.add(line);
  return BigInt(line.penaltyPaisa);
}

function assessReport(exchange: Exchange, report: MarginReport): void {
  const member = exchange.members.get(report.member);
  assert(member, "a report has its member");
  let paisa = 0n;
  for (const line of report.lines.values()) paisa += assessLine(exchange, line, report.reportedOn !== null);
  report.assessed = true;
  exchange.changes.marginReports.add(report);
  levy(exchange, member, "margin-penalty", paisa, report.date);
  exchange.emit({ type: "margins-assessed", member: member.id, date: report.date, amount: paisaToTaka(paisa) });
}

/**
 * At the close, so that the penalties are in the day's obligation. A client's short days are counted in order, so a
 * report waits for any earlier one that was given longer.
 */
export function assessMarginReports(exchange: Exchange): void {
  const { marginReports, date } = exchange;
  const notDue = marginReports.findIndex(({ dueOn }) => dueOn > date);
  for (const report of marginReports.splice(0, notDue === -1 ? marginReports.length : notDue)) {
    assessReport(exchange, report);
  }
  for (const report of marginReports) {
    if (report.reportedOn !== null || report.dueOn !== exchange.calendar.nextTradingDay(date)) continue;
    exchange.emit({ type: "margin-report-due", member: report.member, date: report.date, dueOn: report.dueOn });
  }
}
