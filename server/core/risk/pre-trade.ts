// Reg. 104(1): margin is in hand, and every limit met, before an order is entered.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import type { Side } from "../matching/book";
import { checkStoppedAccount } from "../members/account-status";
import type { Account } from "../members/member";
import type { Refusal } from "../refusal";
import { freePaisa } from "./margin";
import type { MarginTotals } from "./member-risk";
import { checkPositionLimits, type Left, type Move } from "./position-limits";
import { checkDealer } from "./sub-limits";
import { addWorking, NOTHING_WORKING, orderMarginPaisa, worstCaseLots, type Working } from "./working";

/** An order coming to a position or, with negative lots, leaving it. */
export interface OrderLots {
  side: Side;
  lots: number;
  priceTicks: number | null;
}

export function moveOf(account: Account, contract: Contract, orders: readonly OrderLots[]): Move {
  const before: Working = account.positionIn(contract) ?? NOTHING_WORKING;
  const { netLots, paidInLots, openBuyLots, openSellLots, openBuyValueTicks, unpricedBuyLots } = before;
  const after = { netLots, paidInLots, openBuyLots, openSellLots, openBuyValueTicks, unpricedBuyLots };
  for (const { side, lots, priceTicks } of orders) addWorking(after, side, lots, priceTicks);
  return { contract, before, after };
}

export function addedMarginPaisa({ contract, before, after }: Move): number {
  return orderMarginPaisa(contract, after) - orderMarginPaisa(contract, before);
}

function addedLots({ before, after }: Move): number {
  return after.openBuyLots + after.openSellLots - before.openBuyLots - before.openSellLots;
}

function checkExactness(account: Account, move: Move): Refusal | null {
  const { contract } = move;
  const roomLots = Math.max(contract.day.maxAccountLots - (account.positionIn(contract)?.grossLots ?? 0), 0);
  return addedLots(move) > roomLots ? { code: "max-order", most: roomLots } : null;
}

function figures(neededPaisa: number | bigint, freePaisa: number | bigint) {
  return { needed: paisaToTaka(BigInt(neededPaisa)), free: paisaToTaka(BigInt(freePaisa)) };
}

function checkAccount(account: Account, neededPaisa: number): Refusal | null {
  const free = freePaisa(account);
  if (neededPaisa > free) return { code: "client-margin", ...figures(neededPaisa, free) };
  if (account.limitPaisa === null) return null;
  const roomPaisa = account.limitPaisa - account.usedPaisa - account.orderMarginPaisa;
  return neededPaisa > roomPaisa ? { code: "client-limit", ...figures(neededPaisa, roomPaisa) } : null;
}

type MemberLimit = Extract<Refusal, { code: "member-margin" }>["limit"];

function checkTotals(
  limit: MemberLimit,
  totals: MarginTotals,
  limitPaisa: bigint,
  neededPaisa: number,
): Refusal | null {
  if (totals.fits(neededPaisa, limitPaisa)) return null;
  return { code: "member-margin", limit, ...figures(neededPaisa, limitPaisa - totals.usedPaisa - totals.orderPaisa) };
}

function checkMembers({ member, kind }: Account, neededPaisa: number, releasedPaisa: number): Refusal | null {
  const { risk, clearer } = member;
  if (risk.thresholds.baseShortPaisa > 0n)
    return { code: "base-deposit", amount: paisaToTaka(risk.thresholds.baseShortPaisa) };
  const netPaisa = neededPaisa - releasedPaisa;
  const { subLimitPaisa } = risk.state;
  const ownTrading = kind === "proprietary" && clearer === member;
  return (
    (subLimitPaisa === null ? null : checkTotals("sub-limit", risk.own, BigInt(subLimitPaisa), netPaisa)) ??
    checkTotals("exposure", clearer.risk.cleared, clearer.risk.thresholds.exposurePaisa, netPaisa) ??
    // Reg. 60(4): clients' deposits give the member's own account nothing.
    (ownTrading ? checkTotals("own-funds", risk.proprietary, risk.thresholds.ownExposurePaisa, neededPaisa) : null)
  );
}

/**
 * Changes that raise neither the worst case nor its margin always pass, so a client short of money can still close out.
 * Lots count as well as margin: at a price of zero a lot may hold none, and can lose all the same.
 * `left` is the account of the same broker that a corrected order is leaving.
 */
export function checkMoves(exchange: Exchange, account: Account, moves: readonly Move[], left?: Left): Refusal | null {
  const stopped = account.status === "active" ? null : checkStoppedAccount(account, moves);
  if (stopped) return stopped;
  let neededPaisa = 0;
  let raises = false;
  let tooLarge: Refusal | null = null;
  for (const move of moves) {
    const addedPaisa = addedMarginPaisa(move);
    neededPaisa += addedPaisa;
    raises ||= addedPaisa > 0 || worstCaseLots(move.after) > worstCaseLots(move.before);
    tooLarge ??= checkExactness(account, move);
  }
  const releasedPaisa = left ? -addedMarginPaisa(left.move) : 0;
  const short = raises
    ? (checkAccount(account, neededPaisa) ?? checkMembers(account, neededPaisa, releasedPaisa))
    : null;
  // Closing one leg of a spread needs no margin, but can still raise a net position past its limit.
  return short ?? checkPositionLimits(exchange, account, moves, left) ?? tooLarge;
}

/** The sender's own limits, against the orders that a command enters and those that it takes off. */
export function checkSender(
  exchange: Exchange,
  userId: string,
  orders: readonly (OrderLots & { contract: Contract })[],
): Refusal | null {
  const limit = exchange.dealerLimits.get(userId);
  if (limit === undefined) return null;
  const values = orders.map(({ contract, lots }) => lots * contract.risk.valuePaisa);
  return checkDealer(
    limit,
    values.reduce((a, b) => Math.max(a, b), 0),
    values.reduce((a, b) => a + b, 0),
  );
}
