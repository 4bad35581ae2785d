// Reg. 15. Amounts are in ten-thousandths of the commodity's largest lot, delta-adjusted, with options counted apart.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Account, Member, Owner } from "../members/member";
import type { Refusal } from "../refusal";
import { WHOLE_LOT } from "./lot-risk.schema";
import { longestReach, shortestReach, type Working } from "./working";

/** One position before and after what is asked for. */
export interface Move {
  contract: Contract;
  before: Working;
  after: Working;
}

/** What happens to the account that a corrected order leaves. */
export interface Left {
  account: Account;
  move: Move;
}

/** A limit that applies, and how much of it is taken. */
export interface LimitUse {
  nearMonth: boolean;
  amount: number;
  limit: number;
}

export function hasLimits({ spec }: Contract): boolean {
  return spec.clientLimitLots !== null || spec.memberLimitLots !== null;
}

export function sharesLimitWith(a: Contract, b: Contract): boolean {
  return a.commodity === b.commodity && (a.underlying === null) === (b.underlying === null);
}

/** Positions added up in the ways that the limits need. */
export class Tally {
  /** Signed sums, in which contracts offset one another. */
  netLong = 0;
  netShort = 0;
  /** Longs and shorts added together. */
  gross = 0;
  nearGross = 0;
  /** Longs and shorts apart. */
  long = 0;
  short = 0;
  nearLong = 0;
  nearShort = 0;

  add(contract: Contract, working: Working, times = 1): this {
    const [longest, shortest] = [longestReach(contract, working), shortestReach(contract, working)];
    const near = contract.risk.nearMonth ? times : 0;
    this.netLong += times * longest;
    this.netShort += times * shortest;
    this.gross += times * Math.max(longest, shortest);
    this.nearGross += near * Math.max(longest, shortest);
    this.long += times * Math.max(longest, 0);
    this.short += times * Math.max(shortest, 0);
    this.nearLong += near * Math.max(longest, 0);
    this.nearShort += near * Math.max(shortest, 0);
    return this;
  }

  apply(moves: readonly Move[]): this {
    for (const { contract, before, after } of moves) this.add(contract, before, -1).add(contract, after);
    return this;
  }
}

/** Reg. 15(2)(b): market-wide open interest adds longs and shorts. */
function shareOfMarket(contract: Contract, percent: number): number {
  let amount = 0;
  for (const other of contract.commodity.contracts) {
    if (sharesLimitWith(contract, other)) amount += 2 * other.day.openInterestLots * Math.abs(other.risk.limitWeight);
  }
  return Math.floor((amount * percent) / 100);
}

function amountOf({ settings }: Exchange, { risk, underlying }: Contract, lots: number): number {
  return lots * risk.sizeWeight * (underlying ? settings.optionLimitTimes : 1);
}

/** Reg. 15(2)(c): a third, in whole lots of the contract. */
function nearMonthLimit({ risk }: Contract, limit: number): number {
  return Math.floor(limit / 3 / risk.sizeWeight) * risk.sizeWeight;
}

/** Reg. 62(2): a hedge limit is its holder's alone, and is not for the near month. */
function hedgeAmount(exchange: Exchange, owner: Owner, contract: Contract): number {
  const hedge = owner.hedgeLimits.get(contract.commodity.code);
  return hedge && hedge.until >= exchange.date && !contract.underlying ? hedge.lots * WHOLE_LOT : 0;
}

export function clientLimits(exchange: Exchange, owner: Owner, contract: Contract, tally: Tally): LimitUse[] {
  const { clientLimitLots, category } = contract.spec;
  if (clientLimitLots === null) return [];
  const limit = amountOf(exchange, contract, clientLimitLots);
  const hedge = hedgeAmount(exchange, owner, contract);
  if (category === "agri") {
    const near = { nearMonth: true, amount: tally.nearGross, limit: nearMonthLimit(contract, limit) };
    return [{ nearMonth: false, amount: tally.gross, limit: limit + hedge }, near];
  }
  const higher = Math.max(limit, shareOfMarket(contract, exchange.settings.clientSharePercent));
  return [{ nearMonth: false, amount: Math.max(tally.netLong, tally.netShort), limit: higher + hedge }];
}

function brokerLimitLots({ settings }: Exchange, { spec }: Contract): number | null {
  if (!settings.memberPositionLimits) return null;
  return spec.memberLimitLots ?? (spec.clientLimitLots && spec.clientLimitLots * settings.memberLimitTimes);
}

export function brokerLimits(exchange: Exchange, contract: Contract, tally: Tally): LimitUse[] {
  const { settings } = exchange;
  const { category } = contract.spec;
  const lots = brokerLimitLots(exchange, contract);
  if (lots === null) return [];
  const share = category === "agri" ? settings.agriMemberSharePercent : settings.nonAgriMemberSharePercent;
  const limit = Math.max(amountOf(exchange, contract, lots), shareOfMarket(contract, share));
  const overall = { nearMonth: false, amount: Math.max(tally.long, tally.short), limit };
  if (category !== "agri") return [overall];
  return [
    overall,
    { nearMonth: true, amount: Math.max(tally.nearLong, tally.nearShort), limit: nearMonthLimit(contract, limit) },
  ];
}

/** Reg. 15(1)(b): an owner's accounts at every broker, and those of the owners clubbed with it. */
function ownerTally(owner: Owner, contract: Contract): Tally {
  const tally = new Tally();
  for (const { accounts } of owner.club?.owners ?? [owner]) {
    for (const account of accounts) {
      for (const position of account.portfolioIn(contract.commodity)?.positions ?? []) {
        if (sharesLimitWith(contract, position.contract)) tally.add(position.contract, position);
      }
    }
  }
  return tally;
}

function brokerTally(member: Member, contract: Contract): Tally {
  const tally = new Tally();
  for (const { risk } of member.club?.brokers ?? [member]) {
    const lots = risk.lotsIn(contract);
    for (const side of ["long", "short", "nearLong", "nearShort"] as const) tally[side] += lots[side];
  }
  return tally;
}

export function inLots(contract: Contract, amount: number): number {
  return Math.round((amount / contract.risk.sizeWeight) * 100) / 100;
}

/** An order is refused only for a limit that it would both raise the use of and pass. */
function checkUse(
  contract: Contract,
  holder: "client" | "broker",
  tally: Tally,
  moves: Move[],
  usesOf: (tally: Tally) => LimitUse[],
): Refusal | null {
  const after = usesOf(Object.assign(new Tally(), tally).apply(moves));
  if (after.every((use) => use.amount <= use.limit)) return null;
  const before = usesOf(tally);
  const passed = after.find((use, index) => use.amount > use.limit && use.amount > (before[index]?.amount ?? 0));
  if (!passed) return null;
  const { commodityName: name } = contract.spec;
  const scope = passed.nearMonth ? "near-month" : contract.underlying ? "options" : "futures";
  return { code: "position-limit", holder, scope, name, limitLots: inLots(contract, passed.limit) };
}

/** No limit is lower than the near month's, nor any use of one greater than `reach`. */
function isWellWithin(exchange: Exchange, contract: Contract, limitLots: number | null, reach: number): boolean {
  return limitLots === null || reach <= nearMonthLimit(contract, amountOf(exchange, contract, limitLots));
}

/** False only if the owner certainly uses no more than this percentage of each of its limits in the contract. */
export function mayUse(exchange: Exchange, owner: Owner, contract: Contract, percent: number): boolean {
  const reach = (owner.reach * 100) / percent;
  return owner.club !== null || !isWellWithin(exchange, contract, contract.spec.clientLimitLots, reach);
}

/** Most orders come nowhere near a limit, and need nothing added up. */
function isFarFromLimits(exchange: Exchange, account: Account, { contract, after }: Move): boolean {
  const { owner } = account;
  const reach = Math.max(longestReach(contract, after), 0) + Math.max(shortestReach(contract, after), 0);
  const { long, short } = account.positionIn(contract)?.brokerLots ?? account.member.risk.lotsIn(contract);
  return (
    owner.club === null &&
    account.member.club === null &&
    isWellWithin(exchange, contract, contract.spec.clientLimitLots, owner.reach + reach) &&
    isWellWithin(exchange, contract, brokerLimitLots(exchange, contract), Math.max(long, short) + reach)
  );
}

export function checkPositionLimits(
  exchange: Exchange,
  account: Account,
  moves: readonly Move[],
  left?: Left,
): Refusal | null {
  const only = moves.length === 1 && !left ? moves[0] : undefined;
  return only && isFarFromLimits(exchange, account, only) ? null : checkEachLimit(exchange, account, moves, left);
}

function checkEachLimit(
  exchange: Exchange,
  { owner, member }: Account,
  moves: readonly Move[],
  left?: Left,
): Refusal | null {
  for (const { contract } of moves) {
    if (!hasLimits(contract)) continue;
    const together = moves.filter((move) => sharesLimitWith(contract, move.contract));
    const atBroker = left ? [...together, left.move] : together;
    const sameHolder = left && (left.account.owner.club ?? left.account.owner) === (owner.club ?? owner);
    const refusal =
      checkUse(contract, "client", ownerTally(owner, contract), sameHolder ? atBroker : together, (tally) =>
        clientLimits(exchange, owner, contract, tally),
      ) ??
      checkUse(contract, "broker", brokerTally(member, contract), atBroker, (tally) =>
        brokerLimits(exchange, contract, tally),
      );
    if (refusal) return refusal;
  }
  return null;
}
