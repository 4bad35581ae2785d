// Reg. 23(1)(a): marking every position to the closing price, and each account's statement.
import { assert } from "../assert";
import { expiresToday } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import type { Exercise } from "../options/expiry";
import { addCharges, chargesOn, noCharges, totalChargesPaisa, type Charges } from "./charges";
import type { Position } from "./position";

/** One contract on one account's statement. */
export interface StatementLine extends Charges {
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
  /** Paid: the transaction charge, taxes and brokerage. */
  chargesPaisa: bigint;
  closingCashPaisa: number;
  /** On the positions carried forward, at the new settlement prices. */
  marginPaisa: number;
  /** Two of its parts. */
  initialMarginPaisa: number;
  extremeLossMarginPaisa: number;
}

/** What one account receives for the day. */
export interface DayResult {
  "mark-to-market": bigint;
  premium: bigint;
  charges: Charges;
}
export type Results = Map<Account, DayResult>;

/** Reg. 22(17)(c): an option settles its premium, and is not marked to market in cash. */
function markPosition(
  exchange: Exchange,
  position: Position,
  expired: boolean,
  exercise: Exercise | undefined,
): StatementLine {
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
    ...chargesOn(exchange, position, exercise?.taxedPaisa ?? 0n),
  };
}

/** Marks every position, carries it forward unless it expires, and returns the result of each account that had one. */
export function markToMarket(exchange: Exchange, exercises: ReadonlyMap<Position, Exercise>): Results {
  const results: Results = new Map();
  for (const contract of exchange.liveContracts()) {
    const expired = expiresToday(exchange, contract);
    for (const position of contract.positions) {
      if (!position.isActive) continue;
      const line = markPosition(exchange, position, expired, exercises.get(position));
      const result = results.get(position.account) ?? { "mark-to-market": 0n, premium: 0n, charges: noCharges() };
      result["mark-to-market"] += BigInt(line.markToMarketPaisa);
      result.premium += BigInt(line.premiumPaisa);
      addCharges(result.charges, line);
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

/** Every account that has or had money, or had a position, gets a statement that opens at the last one's close. */
export function issueStatements(exchange: Exchange, date: string, results: Results): void {
  for (const account of exchange.accounts.values()) {
    if (account.cashPaisa === 0 && account.openingCashPaisa === 0 && !results.has(account)) continue;
    const result = results.get(account);
    const portfolios = account.portfolios;
    exchange.changes.statements.push({
      date,
      account: account.id,
      member: account.member.id,
      openingCashPaisa: account.openingCashPaisa,
      markToMarketPaisa: result?.["mark-to-market"] ?? 0n,
      premiumPaisa: result?.premium ?? 0n,
      chargesPaisa: result ? totalChargesPaisa(result.charges) : 0n,
      closingCashPaisa: account.cashPaisa,
      marginPaisa: account.positionMarginPaisa,
      initialMarginPaisa: portfolios.reduce((sum, portfolio) => sum + portfolio.initialPaisa, 0),
      extremeLossMarginPaisa: portfolios.reduce((sum, portfolio) => sum + portfolio.extremeLossPaisa, 0),
    });
    if (account.openingCashPaisa !== account.cashPaisa) exchange.changes.accounts.add(account);
    account.openingCashPaisa = account.cashPaisa;
  }
}
