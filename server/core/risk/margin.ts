// Keeps every margin total in step with positions and orders. Each part remembers what it last added to the totals
// above it and passes on only the difference, so the work does not grow with the number of accounts.
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { percentOfPaisa } from "../formats/money";
import type { Account, Member } from "../members/member";
import { clearedLotsIn, type ClearedLots } from "./member-risk";
import { outrightMargin, portfolioMargin, type Portfolio } from "./portfolio";
import { longestReach, orderMarginPaisa, shortestReach } from "./working";

function addOrdered({ member, kind }: Account, paisa: number): void {
  member.risk.own.ordered.add(paisa);
  member.clearer.risk.cleared.ordered.add(paisa);
  if (kind === "proprietary") member.risk.proprietary.ordered.add(paisa);
}

function addUsed({ member, kind }: Account, paisa: number): void {
  member.risk.own.used.add(paisa);
  member.clearer.risk.cleared.used.add(paisa);
  if (kind === "proprietary") member.risk.proprietary.used.add(paisa);
}

function countForLimits(position: Position): void {
  const { contract, brokerLots: lots } = position;
  const long = Math.max(longestReach(contract, position), 0);
  const short = Math.max(shortestReach(contract, position), 0);
  const { nearMonth } = contract.risk;
  position.account.owner.reach += long + short - position.countedLong - position.countedShort;
  lots.long += long - position.countedLong;
  lots.short += short - position.countedShort;
  lots.nearLong += (nearMonth ? long : 0) - (position.countedNearMonth ? position.countedLong : 0);
  lots.nearShort += (nearMonth ? short : 0) - (position.countedNearMonth ? position.countedShort : 0);
  position.countedLong = long;
  position.countedShort = short;
  position.countedNearMonth = nearMonth;
}

/** Call after any change to a position's open orders. */
export function reassessOrders(position: Position): void {
  const { account, holding } = position;
  if (holding) return holding.recount();
  countForLimits(position);
  const change = orderMarginPaisa(position.contract, position) - position.countedOrderMarginPaisa;
  if (change === 0) return;
  position.countedOrderMarginPaisa += change;
  account.orderMarginPaisa += change;
  addOrdered(account, change);
}

function markCleared(exchange: Exchange, lots: ClearedLots, markTicks: number, price: bigint, tickPaisa: bigint): void {
  const resultPaisa = (lots.netLots * price - lots.costTicks) * tickPaisa;
  lots.markTicks = markTicks;
  if (resultPaisa === lots.resultPaisa) return;
  const { risk } = lots.clearer;
  const { watchedResultPaisa } = risk.thresholds;
  const wasWatched = risk.resultPaisa <= watchedResultPaisa;
  risk.resultPaisa += resultPaisa - lots.resultPaisa;
  lots.resultPaisa = resultPaisa;
  if (wasWatched || risk.resultPaisa <= watchedResultPaisa) exchange.toReview.add(lots.clearer);
}

function markOne(exchange: Exchange, { day }: Contract, lots: ClearedLots): void {
  markCleared(exchange, lots, day.markTicks, BigInt(day.markTicks), BigInt(day.tickValuePaisa));
}

/** Call when a future has traded. */
export function markClearers(exchange: Exchange, { day, clearedLots }: Contract): void {
  const { markTicks } = day;
  const price = BigInt(markTicks);
  const tickPaisa = BigInt(day.tickValuePaisa);
  for (const lots of clearedLots.values()) {
    if (lots.markTicks !== markTicks) markCleared(exchange, lots, markTicks, price, tickPaisa);
  }
}

/** An option's premium is paid in full and its value is margined, so it has no realised or mark-to-market result here. */
function countLots(exchange: Exchange, position: Position): void {
  const { account, contract, netLots, costTicks, clearedLots } = position;
  reassessOrders(position);
  if (clearedLots === null) {
    account.premiumPaisa += position.premiumPaisa - position.countedPremiumPaisa;
    position.countedPremiumPaisa = position.premiumPaisa;
    return;
  }
  const realisedPaisa = position.realisedPaisa();
  account.realisedPaisa += realisedPaisa - position.countedRealisedPaisa;
  clearedLots.netLots += BigInt(netLots - position.countedNetLots);
  clearedLots.costTicks += BigInt(costTicks - position.countedCostTicks);
  position.countedRealisedPaisa = realisedPaisa;
  position.countedNetLots = netLots;
  position.countedCostTicks = costTicks;
  markOne(exchange, contract, clearedLots);
}

/** The square root of two, less one, as a percentage. */
const SHORTFALL_PERCENT = "41.421356237310";

/** Reg. 22(5)(g) and 22(10)(b). The clearing member bears it, since its clients are not the ones who fell short. */
export function countSurcharge(exchange: Exchange, member: Member): void {
  const { risk, clearing } = member;
  if (clearing.shortfallPaisa === 0n && clearing.measure === null && risk.surchargePaisa === 0n) return;
  risk.measurePaisa = percentOfPaisa(risk.initialPaisa, clearing.measure?.marginPercent ?? "0");
  const percent = clearing.shortfallPaisa > 0n ? SHORTFALL_PERCENT : "0";
  const surchargePaisa = risk.measurePaisa + percentOfPaisa(risk.initialPaisa + risk.measurePaisa, percent);
  risk.cleared.used.addLarge(surchargePaisa - risk.surchargePaisa);
  risk.surchargePaisa = surchargePaisa;
  exchange.toReview.add(member);
}

function countPortfolio(exchange: Exchange, account: Account, portfolio: Portfolio): void {
  const margin = outrightMargin(portfolio.positions) ?? portfolioMargin(portfolio.positions);
  const { totalPaisa } = margin;
  const initialPaisa = Math.min(margin.initialPaisa - margin.spreadBenefitPaisa + margin.spreadChargePaisa, totalPaisa);
  account.member.clearer.risk.initialPaisa += BigInt(initialPaisa - portfolio.initialPaisa);
  portfolio.initialPaisa = initialPaisa;
  portfolio.extremeLossPaisa = Math.min(margin.extremeLossPaisa, totalPaisa - initialPaisa);
  account.portfolioMarginPaisa += totalPaisa - portfolio.marginPaisa;
  portfolio.marginPaisa = totalPaisa;
  countUsed(exchange, account);
}

function isMarginWatched({ risk, clearing }: Member): boolean {
  return clearing.morning !== null || risk.cleared.used.atMost >= risk.thresholds.watchedUsedPaisa;
}

/** Call after any change to an account's position margin. */
export function countUsed(exchange: Exchange, account: Account): void {
  const change = account.positionMarginPaisa + account.realisedLossPaisa - account.usedPaisa;
  if (change === 0) return;
  const { clearer } = account.member;
  const wasWatched = isMarginWatched(clearer);
  account.usedPaisa += change;
  addUsed(account, change);
  if (wasWatched || isMarginWatched(clearer)) exchange.toReview.add(clearer);
}

/** Call after any change to a position's lots. */
export function reassessHolding(exchange: Exchange, position: Position): void {
  if (position.holding) return position.holding.recount();
  countLots(exchange, position);
  countPortfolio(exchange, position.account, position.portfolio);
  countSurcharge(exchange, position.account.member.clearer);
}

/** The same for every position in some contracts: after a refresh, a settlement or a load. */
export function reassessHoldings(exchange: Exchange, contracts: Iterable<Contract>): void {
  const portfolios = new Map<Portfolio, Account>();
  for (const contract of contracts) {
    for (const position of contract.positions) {
      countLots(exchange, position);
      portfolios.set(position.portfolio, position.account);
    }
  }
  const clearers = new Set<Member>();
  for (const [portfolio, account] of portfolios) {
    countPortfolio(exchange, account, portfolio);
    clearers.add(account.member.clearer);
  }
  for (const clearer of clearers) countSurcharge(exchange, clearer);
}

/** Takes an account out of its clearing member's totals, or puts it into them. */
export function countAccount(exchange: Exchange, account: Account, sign: 1 | -1): void {
  const { clearer } = account.member;
  clearer.risk.cleared.used.add(sign * account.usedPaisa);
  clearer.risk.cleared.ordered.add(sign * account.orderMarginPaisa);
  for (const { initialPaisa } of account.portfolios) clearer.risk.initialPaisa += BigInt(sign * initialPaisa);
  for (const position of account.positions) {
    const lots = (position.clearedLots = clearedLotsIn(position.contract, clearer));
    if (!lots) continue;
    lots.netLots += BigInt(sign * position.countedNetLots);
    lots.costTicks += BigInt(sign * position.countedCostTicks);
    markOne(exchange, position.contract, lots);
  }
}

/** The day's result on the account's futures, at last prices. */
export function dayResultPaisa(account: Account): number {
  let resultPaisa = 0;
  for (let position = account.newestPosition; position !== null; position = position.olderPosition) {
    if (position.clearedLots !== null) resultPaisa += position.resultPaisa(position.contract.day.markTicks);
  }
  return resultPaisa;
}

/** The client's money less margin and the day's net loss. A gain is not money until it is settled. */
export function freePaisa(account: Account): number {
  const lossPaisa = Math.max(0, -dayResultPaisa(account));
  return account.cashPaisa - account.positionMarginPaisa - account.orderMarginPaisa - lossPaisa;
}
