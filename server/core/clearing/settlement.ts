// Reg. 23(1)(a): marking every position to the closing price, and netting by clearing member.
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import type { Account, Member } from "../members/member";
import { post, sumPaisa, type Posting } from "./ledger";
import type { Position } from "./position";

/** One contract on one account's statement. */
export interface StatementLine {
  date: string;
  account: string;
  symbol: string;
  carriedLots: number;
  boughtLots: number;
  boughtPaisa: number;
  soldLots: number;
  soldPaisa: number;
  previousPrice: string;
  settlementPrice: string;
  markToMarketPaisa: number;
}

export interface Statement {
  date: string;
  account: string;
  member: string;
  openingCashPaisa: number;
  markToMarketPaisa: bigint;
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

export function byId<T extends { id: string }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function markPosition(position: Position): StatementLine {
  const { day } = position.contract;
  assert(day.closeTicks !== null, "a contract has closed before it is settled");
  return {
    date: day.date,
    account: position.account.id,
    symbol: day.symbol,
    carriedLots: position.carriedLots,
    boughtLots: position.boughtLots,
    boughtPaisa: position.boughtValueTicks * day.tickValuePaisa,
    soldLots: position.soldLots,
    soldPaisa: position.soldValueTicks * day.tickValuePaisa,
    previousPrice: day.scale.toPrice(day.baseTicks),
    settlementPrice: day.scale.toPrice(day.closeTicks),
    markToMarketPaisa: position.resultPaisa(day.closeTicks),
  };
}

/** Marks and carries forward every position, and returns the result of each account that had one. */
export function markToMarket(exchange: Exchange): Map<Account, bigint> {
  const results = new Map<Account, bigint>();
  for (const contract of exchange.liveContracts()) {
    for (const position of contract.positions) {
      if (!position.isActive) continue;
      const line = markPosition(position);
      results.set(position.account, (results.get(position.account) ?? 0n) + BigInt(line.markToMarketPaisa));
      exchange.changes.statementLines.push(line);
      if (line.boughtLots > 0 || line.soldLots > 0) exchange.changes.positions.add(position);
      position.carryForward();
    }
  }
  return results;
}

/** Posts one entry for each clearing member: its accounts' results against its net obligation. */
export function postResults(exchange: Exchange, results: Map<Account, bigint>, dueDate: string): Obligation[] {
  const byClearer = new Map<Member, Posting[]>();
  for (const account of byId(results.keys())) {
    const postings = byClearer.get(account.member.clearer) ?? [];
    postings.push({ book: "account", holder: account.id, paisa: results.get(account) ?? 0n });
    byClearer.set(account.member.clearer, postings);
  }
  const obligations = byId(byClearer.keys()).map((clearer) => {
    const postings = byClearer.get(clearer) ?? [];
    const paisa = sumPaisa(postings);
    post(exchange, "mark-to-market", exchange.date, [
      ...postings,
      { book: "settlement", holder: clearer.id, paisa: -paisa },
    ]);
    return { date: exchange.date, member: clearer.id, dueDate, paisa };
  });
  assert(sumPaisa(obligations) === 0n, "pay-ins equal pay-outs");
  for (const obligation of obligations) exchange.changes.obligations.push(obligation);
  return obligations;
}

/** Every account that has or had money, or had a position, gets a statement that opens at the last one's close. */
export function issueStatements(exchange: Exchange, date: string, results: Map<Account, bigint>): void {
  for (const account of exchange.accounts.values()) {
    if (account.cashPaisa === 0 && account.openingCashPaisa === 0 && !results.has(account)) continue;
    exchange.changes.statements.push({
      date,
      account: account.id,
      member: account.member.id,
      openingCashPaisa: account.openingCashPaisa,
      markToMarketPaisa: results.get(account) ?? 0n,
      closingCashPaisa: account.cashPaisa,
      marginPaisa: account.positionMarginPaisa,
    });
    if (account.openingCashPaisa !== account.cashPaisa) exchange.changes.accounts.add(account);
    account.openingCashPaisa = account.cashPaisa;
  }
}
