// Keeps every margin total in step with positions and orders. Each part remembers what it last added to the totals
// above it and passes on only the difference, so the work does not grow with the number of accounts.
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { percentOfPaisa } from "../formats/money";
import type { Account, Member } from "../members/member";
import { clearedLotsIn, type ClearedLots } from "./member-risk";
import { portfolioMargin, type Portfolio } from "./portfolio";
import { longestReach, orderMarginPaisa, shortestReach } from "./working";

function addToMembers({ member, kind }: Account, total: "usedPaisa" | "orderPaisa", paisa: number): void {
  const change = BigInt(paisa);
  member.risk.own[total] += change;
  member.clearer.risk.cleared[total] += change;
  if (kind === "proprietary") member.risk.proprietary[total] += change;
}

function countForBroker(position: Position): void {
  const { contract, brokerLots: lots, counted } = position;
  const long = Math.max(longestReach(contract, position), 0);
  const short = Math.max(shortestReach(contract, position), 0);
  const { nearMonth } = contract.risk;
  lots.long += long - counted.long;
  lots.short += short - counted.short;
  lots.nearLong += (nearMonth ? long : 0) - (counted.nearMonth ? counted.long : 0);
  lots.nearShort += (nearMonth ? short : 0) - (counted.nearMonth ? counted.short : 0);
  counted.long = long;
  counted.short = short;
  counted.nearMonth = nearMonth;
}

/** Call after any change to a position's open orders. */
export function reassessOrders(position: Position): void {
  const { account, counted } = position;
  countForBroker(position);
  const change = orderMarginPaisa(position.contract, position) - counted.orderMarginPaisa;
  if (change === 0) return;
  counted.orderMarginPaisa += change;
  account.orderMarginPaisa += change;
  addToMembers(account, "orderPaisa", change);
}

function markCleared(exchange: Exchange, { day }: Contract, lots: ClearedLots): void {
  const resultPaisa = (lots.netLots * BigInt(day.markTicks) - lots.costTicks) * BigInt(day.tickValuePaisa);
  if (resultPaisa === lots.resultPaisa) return;
  lots.clearer.risk.resultPaisa += resultPaisa - lots.resultPaisa;
  lots.resultPaisa = resultPaisa;
  exchange.toReview.add(lots.clearer);
}

/** Call when a future's last price has moved. */
export function markClearers(exchange: Exchange, contract: Contract): void {
  for (const lots of contract.clearedLots.values()) markCleared(exchange, contract, lots);
}

/** An option's premium is paid in full and its value is margined, so it has no realised or mark-to-market result here. */
function countLots(exchange: Exchange, position: Position): void {
  const { account, contract, counted, netLots, costTicks, clearedLots } = position;
  reassessOrders(position);
  if (clearedLots === null) {
    account.premiumPaisa += position.premiumPaisa - counted.premiumPaisa;
    counted.premiumPaisa = position.premiumPaisa;
    return;
  }
  const realisedPaisa = position.realisedPaisa();
  account.realisedPaisa += realisedPaisa - counted.realisedPaisa;
  clearedLots.netLots += BigInt(netLots - counted.netLots);
  clearedLots.costTicks += BigInt(costTicks - counted.costTicks);
  counted.realisedPaisa = realisedPaisa;
  counted.netLots = netLots;
  counted.costTicks = costTicks;
  markCleared(exchange, contract, clearedLots);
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
  risk.cleared.usedPaisa += surchargePaisa - risk.surchargePaisa;
  risk.surchargePaisa = surchargePaisa;
  exchange.toReview.add(member);
}

function countPortfolio(exchange: Exchange, account: Account, portfolio: Portfolio): void {
  const margin = portfolioMargin(portfolio.positions);
  const { totalPaisa } = margin;
  const initialPaisa = Math.min(margin.initialPaisa - margin.spreadBenefitPaisa + margin.spreadChargePaisa, totalPaisa);
  account.member.clearer.risk.initialPaisa += BigInt(initialPaisa - portfolio.initialPaisa);
  countSurcharge(exchange, account.member.clearer);
  portfolio.initialPaisa = initialPaisa;
  portfolio.extremeLossPaisa = Math.min(margin.extremeLossPaisa, totalPaisa - initialPaisa);
  account.portfolioMarginPaisa += totalPaisa - portfolio.marginPaisa;
  portfolio.marginPaisa = totalPaisa;
  countUsed(exchange, account);
}

/** Call after any change to an account's position margin. */
export function countUsed(exchange: Exchange, account: Account): void {
  const change = account.positionMarginPaisa + account.realisedLossPaisa - account.usedPaisa;
  if (change === 0) return;
  account.usedPaisa += change;
  addToMembers(account, "usedPaisa", change);
  exchange.toReview.add(account.member.clearer);
}

/** Call after any change to a position's lots. */
export function reassessHolding(exchange: Exchange, position: Position): void {
  countLots(exchange, position);
  countPortfolio(exchange, position.account, position.portfolio);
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
  for (const [portfolio, account] of portfolios) countPortfolio(exchange, account, portfolio);
}

/** Takes an account out of its clearing member's totals, or puts it into them. */
export function countAccount(exchange: Exchange, account: Account, sign: 1 | -1): void {
  const { clearer } = account.member;
  clearer.risk.cleared.usedPaisa += BigInt(sign * account.usedPaisa);
  clearer.risk.cleared.orderPaisa += BigInt(sign * account.orderMarginPaisa);
  for (const { initialPaisa } of account.portfolios.values()) clearer.risk.initialPaisa += BigInt(sign * initialPaisa);
  for (const position of account.positions.values()) {
    const lots = (position.clearedLots = clearedLotsIn(position.contract, clearer));
    if (!lots) continue;
    lots.netLots += BigInt(sign * position.counted.netLots);
    lots.costTicks += BigInt(sign * position.counted.costTicks);
    markCleared(exchange, position.contract, lots);
  }
}

/** The day's result on the account's futures, at last prices. */
export function dayResultPaisa(account: Account): number {
  let resultPaisa = 0;
  for (const position of account.positions.values()) {
    if (position.clearedLots !== null) resultPaisa += position.resultPaisa(position.contract.day.markTicks);
  }
  return resultPaisa;
}

/** The client's money less margin and the day's net loss. A gain is not money until it is settled. */
export function freePaisa(account: Account): number {
  const lossPaisa = Math.max(0, -dayResultPaisa(account));
  return account.cashPaisa - account.positionMarginPaisa - account.orderMarginPaisa - lossPaisa;
}
