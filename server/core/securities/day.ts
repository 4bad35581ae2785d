// What follows a command, what falls due with time, and the turn of the day.
import type { Exchange } from "../exchange";
import { divideToNearest } from "../formats/decimals";
import { paisaToTaka } from "../formats/money";
import { addDays, dateOf, timeOf } from "../formats/time";
import { endOrder } from "../matching/order-life";
import { planSessions } from "../matching/timetable";
import { checkedMember } from "../members/checked";
import { byId } from "../members/member";
import type { Refusal } from "../refusal";
import { advanceBuyIn, nextBuyInAt, shortfalls } from "./boards/buy-in";
import { executeCall, isCallBoard } from "./boards/matching";
import { todaysMarginPaisa } from "./clearing/margin";
import { settleSecurities } from "./clearing/settlement";
import { reviewTrader } from "./clearing/standing";
import { checkedSecurity, reviewHoldings } from "./holdings";
import { retireIfMatured, startSecurityDay } from "./listing";
import { lapseEntries } from "./otc/entries";
import { closeRepos, openRepos } from "./otc/repos";
import { applyLimits, haltSecurity } from "./price-limits";
import type { Call } from "./records.schema";
import { keep, tell, traderOf } from "./register";
import type { Security } from "./security";
import { resumeMatching } from "./sessions";
import { indexOf } from "./share-index";
import { cancelShortSales, fineUncoveredSales, shortSalesReport } from "./short-selling";
import { statisticsOf } from "./statistics";

/** The longest that any trade takes to fall due. */
const LONGEST_SETTLEMENT_DAYS = 2;
const KEPT_LOW_DAYS = 14;

/** A suspension takes orders out of the book, which may reach a stop loss, whose trade may bring another suspension. */
export function reviewSecurities(exchange: Exchange): void {
  const { touched, toReview } = exchange.securities;
  while (touched.size + toReview.size > 0) {
    const members = byId(toReview);
    toReview.clear();
    for (const member of members) reviewTrader(exchange, member);
    const securities = [...touched].sort((a, b) => a.listing.number - b.listing.number);
    touched.clear();
    for (const security of securities) {
      cancelShortSales(exchange, security);
      resumeMatching(exchange, security);
    }
  }
}

export function nextSecuritiesStepAt(exchange: Exchange): number {
  const { register, isOpen } = exchange.securities;
  if (!isOpen) return Infinity;
  let dueAt = nextBuyInAt(exchange);
  for (const { resumesAt } of register.shelf("listing").values()) dueAt = Math.min(dueAt, resumesAt ?? Infinity);
  for (const { closesAt } of register.shelf("call").values()) {
    // A block's last day must have begun, whatever a live exchange's clock says.
    if (closesAt !== null && dateOf(closesAt) <= exchange.date) dueAt = Math.min(dueAt, closesAt);
  }
  for (const { marginDueAt, marginOverdue } of register.shelf("trader").values()) {
    if (marginDueAt !== null && !marginOverdue) dueAt = Math.min(dueAt, marginDueAt);
  }
  return dueAt;
}

function executeCalls(exchange: Exchange, due: (call: Call) => boolean): void {
  for (const call of exchange.securities.register.all("call", due))
    executeCall(exchange, checkedSecurity(exchange, call.symbol), call);
}

export function passSecuritiesSteps(exchange: Exchange, dueAt: number): void {
  const { securities } = exchange;
  if (nextSecuritiesStepAt(exchange) > dueAt) return;
  for (const security of securities.listed.values()) {
    if (security.listing.resumesAt === dueAt) haltSecurity(exchange, security, null);
  }
  executeCalls(exchange, ({ closesAt }) => closesAt === dueAt);
  if (nextBuyInAt(exchange) === dueAt) advanceBuyIn(exchange);
  for (const { id } of securities.register.all("trader", ({ marginDueAt }) => marginDueAt === dueAt)) {
    securities.toReview.add(checkedMember(exchange, id));
  }
}

/** A live exchange's calls run their announced time. */
export function checkSecuritiesDay(exchange: Exchange): Refusal | null {
  const { securities, mode, date } = exchange;
  if (!securities.isOpen || mode !== "live") return null;
  const closing = securities.register
    .all("call")
    .flatMap(({ closesAt }) => (closesAt !== null && dateOf(closesAt) === date ? closesAt : []));
  const lastAt = Math.max(...closing, ...[nextBuyInAt(exchange)].filter(Number.isFinite));
  return lastAt > exchange.now ? { code: "call-not-closed", time: timeOf(lastAt).slice(0, 5) } : null;
}

/** Its sessions have ended. */
export function closeSecuritiesDay(exchange: Exchange): void {
  const { securities, date } = exchange;
  if (!securities.isOpen) return;
  while (securities.record.buyInStage === "initiation" || securities.record.buyInStage === "call")
    advanceBuyIn(exchange);
  executeCalls(exchange, ({ closesAt, board }) => closesAt === null || board === "auction" || dateOf(closesAt) <= date);
  lapseEntries(exchange);
  for (const request of securities.register.all("cancellation"))
    keep(exchange, "cancellation", { ...request, status: "lapsed" });
  fineUncoveredSales(exchange);
  keep(exchange, "day", {
    id: date,
    index: indexOf(securities),
    statistics: statisticsOf(securities),
    shortSales: shortSalesReport(exchange),
  });
  closeRepos(exchange);
  settleSecurities(exchange);
  const until = exchange.calendar.addTradingDays(date, LONGEST_SETTLEMENT_DAYS);
  for (const member of byId(exchange.members.values())) {
    const [trader, paisa] = [
      traderOf(exchange, member),
      securities.rules.trecMargin ? todaysMarginPaisa(exchange, member) : 0n,
    ];
    if (paisa === 0n && trader.carriedMargins.length === 0) continue;
    const today = paisa > 0n ? [{ until, amount: paisaToTaka(paisa) }] : [];
    keep(exchange, "trader", {
      ...trader,
      carriedMargins: [...trader.carriedMargins.filter((carried) => carried.until > date), ...today],
    });
  }
  securities.totals.clear();
}

function rollSecurity(exchange: Exchange, security: Security): void {
  const { main, rules, listing } = security;
  const { scale, closeTicks, baseTicks, bandBaseTicks, lowTicks, volumeLots, valueTicks, date } = main.day;
  const kept = listing.lows.filter((low) => low.date > addDays(date, -KEPT_LOW_DAYS));
  if (lowTicks !== null || listing.trippedAt !== null) {
    const lows = lowTicks === null ? kept : [...kept, { date, price: scale.toPrice(lowTicks) }];
    keep(exchange, "listing", { ...listing, lows, trippedAt: null });
  }
  if (listing.resumesAt !== null) haltSecurity(exchange, security, null);
  startSecurityDay(security, exchange.date, scale.toPrice(closeTicks ?? baseTicks));
  // 1998 11.1: the limits stand on the last average price.
  if (rules.priceLimitBase === "average") {
    main.day.bandBaseTicks = volumeLots > 0 ? Number(divideToNearest(valueTicks, BigInt(volumeLots))) : bandBaseTicks;
  }
  for (const contract of security.boards.values()) {
    const expired = isCallBoard(contract)
      ? []
      : contract.orders().filter(({ untilDate }) => untilDate !== null && untilDate < exchange.date);
    for (const order of expired) endOrder(exchange, order, "date-reached");
  }
  applyLimits(exchange, security);
  reviewHoldings(exchange, security);
  planSessions(exchange, main);
}

/** The date has moved on. */
export function openSecuritiesDay(exchange: Exchange): void {
  const { securities } = exchange;
  if (!securities.isOpen) return;
  if (securities.record.buyInStage !== "waiting")
    keep(exchange, "market", { ...securities.record, buyInStage: "waiting" });
  for (const security of securities.listed.values()) rollSecurity(exchange, security);
  openRepos(exchange);
  for (const security of [...securities.listed.values()]) retireIfMatured(exchange, security);
  for (const [{ account, security }, lots] of shortfalls(exchange)) {
    tell(exchange, account.member, { kind: "securities-short", account: account.id, symbol: security.symbol, lots });
  }
  for (const member of exchange.members.values()) securities.toReview.add(member);
}
