// Everything that happens because time passes: sessions, expiring orders, bands, risk refreshes and deadlines.
import { aftermath } from "../aftermath";
import { sessionAfter, TIMED_SESSIONS, type Hours, type TimedSession } from "../calendar/calendar.schema";
import { nextSettlementStepAt, passSettlementSteps } from "../clearing/bank/settlement-day";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { DAY_MS, instantOf, timeOf, weekdayOf } from "../formats/time";
import type { Refusal } from "../refusal";
import { passCallsDue } from "../risk/margin-calls";
import { closeAuctionsDue } from "../risk/position-auction";
import { nextRefreshAt, refreshRisk } from "../risk/refresh";
import { widenBand } from "./bands";
import { checkLaunch } from "./launch-day";
import { endOrder } from "./order-life";
import { isHeldInAuction, moveSessions } from "./sessions";
import { nextSecuritiesStepAt, passSecuritiesSteps } from "../securities/day";

/** Null if the contract does not trade on today's weekday. Only a change that names it opens it then. */
export function hoursToday({ calendar, date }: Exchange, { spec }: Contract): Hours | null {
  const trades = calendar.isSpeciallyOpen(date) || spec.tradingDays.includes(weekdayOf(date));
  const futuresHours = spec.option && calendar.changedHours(date, spec.option.underlying);
  const marketHours = trades ? (futuresHours ?? calendar.changedHours(date, null) ?? spec.hours) : null;
  return calendar.changedHours(date, spec.symbol) ?? marketHours;
}

export function planSessions(exchange: Exchange, contract: Contract): void {
  const timed = exchange.settings.followTimetable && contract.status === "live";
  const hours = timed ? hoursToday(exchange, contract) : null;
  contract.timetable = hours && TIMED_SESSIONS.map((session) => instantOf(exchange.date, hours[session]));
}

/** The contract's next move by its timetable. */
export function nextSession(exchange: Exchange, contract: Contract): { session: TimedSession; at: number } | null {
  const next = sessionAfter(contract.day.session);
  if (next === null || contract.timetable === null) return null;
  const session = isHeldInAuction(exchange, contract, next) ? "closing-price" : next;
  return { session, at: contract.timetable[TIMED_SESSIONS.indexOf(session)] ?? Infinity };
}

/** When something next falls due; Infinity if nothing will. */
export function nextDueAt(exchange: Exchange): number {
  let dueAt = Math.min(exchange.timedOrders.nextAt, nextRefreshAt(exchange), nextSettlementStepAt(exchange));
  for (const contract of exchange.contracts.values()) {
    const { bandWidensAt, launchCheckAt } = contract.day;
    dueAt = Math.min(
      dueAt,
      bandWidensAt ?? Infinity,
      launchCheckAt ?? Infinity,
      nextSession(exchange, contract)?.at ?? Infinity,
    );
  }
  for (const { main } of exchange.securities.listed.values())
    dueAt = Math.min(dueAt, nextSession(exchange, main)?.at ?? Infinity);
  dueAt = Math.min(dueAt, nextSecuritiesStepAt(exchange));
  for (const call of exchange.openCalls) dueAt = Math.min(dueAt, call.dueAt);
  for (const auction of exchange.auctions.values()) dueAt = Math.min(dueAt, auction.closesAt);
  return dueAt;
}

function runDue(exchange: Exchange, dueAt: number): void {
  if (exchange.timedOrders.nextAt === dueAt) {
    for (const order of exchange.timedOrders.next()) endOrder(exchange, order, "time-reached");
  }
  if (nextRefreshAt(exchange) === dueAt) refreshRisk(exchange, "timed");
  passSettlementSteps(exchange, dueAt);
  passCallsDue(exchange, dueAt);
  closeAuctionsDue(exchange, dueAt);
  passSecuritiesSteps(exchange, dueAt);
  const targets = new Map<Contract, TimedSession>();
  for (const contract of exchange.timetabled()) {
    if (contract.day.launchCheckAt === dueAt) checkLaunch(exchange, contract);
    if (contract.day.bandWidensAt === dueAt) widenBand(exchange, contract);
    const next = nextSession(exchange, contract);
    if (next?.at === dueAt) targets.set(contract, next.session);
  }
  moveSessions(exchange, targets);
  aftermath(exchange);
}

/** Does what falls due up to an instant, each thing at its own time. */
export function passTime(exchange: Exchange, to: number): null {
  for (let dueAt = nextDueAt(exchange); dueAt <= to; dueAt = nextDueAt(exchange)) {
    exchange.now = Math.max(exchange.now, dueAt);
    runDue(exchange, dueAt);
  }
  exchange.now = Math.max(exchange.now, to);
  return null;
}

/** A mock exchange's clock stops here until the day is closed. */
export function lastInstantOf(date: string): number {
  return instantOf(date) + DAY_MS - 1;
}

/** The operator of a mock exchange moves its clock forward within the day. */
export function advanceClock(exchange: Exchange, to: number): Refusal | null {
  if (exchange.mode !== "mock") return { code: "mock-only" };
  if (to < exchange.now || to > lastInstantOf(exchange.date)) return { code: "clock", now: timeOf(exchange.now) };
  passTime(exchange, to);
  exchange.emit({ type: "clock-advanced", at: to });
  return null;
}
