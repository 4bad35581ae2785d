// Reg. 23(1)(a): marking every position to the closing price, and netting by clearing member.
import { assert } from "../assert";
import { expiresToday } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { byId, type Account, type Member } from "../members/member";
import type { Exercise } from "../options/expiry";
import { post, sumPaisa, type EntryKind, type Posting } from "./ledger";
import type { Position } from "./position";

/** One contract on one account's statement. */
export interface StatementLine {
  date: string;
  account: string;
  symbol: string;
  option: boolean;
  carriedLots: number;
  boughtLots: number;
  boughtPaisa: number;
  soldLots: number;
  soldPaisa: number;
  /** The signed lots that were still open when the contract expired. */
  expiredLots: number;
  /** Of those, the options that were exercised; negative for those assigned. */
  exercisedLots: number;
  previousPrice: string;
  settlementPrice: string;
  /** For an option, what its exercise paid in cash. */
  markToMarketPaisa: number;
  /** Received; negative if paid. */
  premiumPaisa: number;
}

export interface Statement {
  date: string;
  account: string;
  member: string;
  openingCashPaisa: number;
  markToMarketPaisa: bigint;
  premiumPaisa: bigint;
  closingCashPaisa: number;
  /** On the positions carried forward, at the new settlement prices. */
  marginPaisa: number;
}

/** What a clearing member receives for the day; negative for a pay-in. */
export interface Obligation {
  date: string;
  member: string;
  dueDate: string;
  paisa: bigint;
}

/** What one account receives for the day. */
export interface DayResult {
  "mark-to-market": bigint;
  premium: bigint;
}
export type Results = Map<Account, DayResult>;

/** Reg. 22(17)(c): an option settles its premium, and is not marked to market in cash. */
function markPosition(position: Position, expired: boolean, exercise: Exercise | undefined): StatementLine {
  const { day, underlying } = position.contract;
  assert(day.closeTicks !== null, "a contract has closed before it is settled");
  return {
    date: day.date,
    account: position.account.id,
    symbol: day.symbol,
    option: underlying !== null,
    carriedLots: position.carriedLots,
    boughtLots: position.boughtLots,
    boughtPaisa: position.boughtValueTicks * day.tickValuePaisa,
    soldLots: position.soldLots,
    soldPaisa: position.soldValueTicks * day.tickValuePaisa,
    expiredLots: expired ? position.netLots : 0,
    exercisedLots: exercise?.lots ?? 0,
    previousPrice: day.scale.toPrice(day.baseTicks),
    settlementPrice: day.scale.toPrice(day.closeTicks),
    markToMarketPaisa: underlying ? (exercise?.cashPaisa ?? 0) : position.resultPaisa(day.closeTicks),
    premiumPaisa: underlying ? 0 - position.premiumPaisa : 0,
  };
}

/** Marks every position, carries it forward unless it expires, and returns the result of each account that had one. */
export function markToMarket(exchange: Exchange, exercises: ReadonlyMap<Position, Exercise>): Results {
  const results: Results = new Map();
  for (const contract of exchange.liveContracts()) {
    const expired = expiresToday(exchange, contract);
    for (const position of contract.positions) {
      if (!position.isActive) continue;
      const line = markPosition(position, expired, exercises.get(position));
      const result = results.get(position.account) ?? { "mark-to-market": 0n, premium: 0n };
      result["mark-to-market"] += BigInt(line.markToMarketPaisa);
      result.premium += BigInt(line.premiumPaisa);
      results.set(position.account, result);
      exchange.changes.statementLines.push(line);
      if (position.carryForward(expired)) exchange.changes.positions.add(position);
    }
    if (!expired) continue;
    contract.day.openInterestLots = 0;
    exchange.changes.contractDays.add(contract.day);
  }
  return results;
}

/** Posts a clearing member's accounts' results of one kind against its standing, and returns their net. */
function postKind(
  exchange: Exchange,
  clearer: Member,
  results: [Account, DayResult][],
  kind: EntryKind & keyof DayResult,
): bigint {
  const postings = results.map(([account, result]): Posting => ({
    book: "account",
    holder: account.id,
    paisa: result[kind],
  }));
  const paisa = sumPaisa(postings);
  post(exchange, kind, exchange.date, [...postings, { book: "settlement", holder: clearer.id, paisa: -paisa }]);
  return paisa;
}

/** Nets each clearing member's day to one obligation, with what tear-ups have already been posted to it. */
export function postResults(exchange: Exchange, results: Results, dueDate: string): Obligation[] {
  const owing = [...exchange.members.values()].filter((member) => member.risk.state.duesPaisa !== 0);
  const byClearer = new Map<Member, [Account, DayResult][]>(owing.map((member) => [member, []]));
  for (const entry of [...results].sort(([a], [b]) => (a.id < b.id ? -1 : 1))) {
    const { clearer } = entry[0].member;
    const own = byClearer.get(clearer) ?? [];
    own.push(entry);
    byClearer.set(clearer, own);
  }
  let marketPaisa = 0n;
  const obligations = byId(byClearer.keys()).map((clearer) => {
    const own = byClearer.get(clearer) ?? [];
    const paisa = postKind(exchange, clearer, own, "mark-to-market") + postKind(exchange, clearer, own, "premium");
    marketPaisa += paisa;
    return { date: exchange.date, member: clearer.id, dueDate, paisa: paisa - BigInt(clearer.risk.state.duesPaisa) };
  });
  assert(marketPaisa === 0n, "what some accounts gain, others lose");
  for (const member of owing) {
    member.risk.state.duesPaisa = 0;
    exchange.changes.members.add(member);
  }
  for (const obligation of obligations) exchange.changes.obligations.push(obligation);
  return obligations;
}

/** Every account that has or had money, or had a position, gets a statement that opens at the last one's close. */
export function issueStatements(exchange: Exchange, date: string, results: Results): void {
  for (const account of exchange.accounts.values()) {
    if (account.cashPaisa === 0 && account.openingCashPaisa === 0 && !results.has(account)) continue;
    exchange.changes.statements.push({
      date,
      account: account.id,
      member: account.member.id,
      openingCashPaisa: account.openingCashPaisa,
      markToMarketPaisa: results.get(account)?.["mark-to-market"] ?? 0n,
      premiumPaisa: results.get(account)?.premium ?? 0n,
      closingCashPaisa: account.cashPaisa,
      marginPaisa: account.positionMarginPaisa,
    });
    if (account.openingCashPaisa !== account.cashPaisa) exchange.changes.accounts.add(account);
    account.openingCashPaisa = account.cashPaisa;
  }
}
