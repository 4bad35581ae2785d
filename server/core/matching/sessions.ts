// Reg. 8(3): what happens as a contract enters each session.
import { isBefore, sessionAfter, TIMED_SESSIONS, type TimedSession } from "../calendar/calendar.schema";
import { noteMarketOpen, passCutOff } from "../clearing/bank/settlement-day";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { endAuctionOrders, uncross } from "./auction";
import { closingPrice } from "./closing-price";
import { runElected } from "./execution";
import { startLaunchClock } from "./launch-day";
import { endOrder } from "./order-life";
import { elect } from "./triggers";
import { leadingContract } from "./validation";
import { enterSecuritySession } from "../securities/sessions";

function publishOpen(exchange: Exchange, contract: Contract): void {
  const { day, symbol } = contract;
  const auctionTicks = exchange.haltOf(contract) === null ? uncross(exchange, contract) : null;
  day.openTicks = auctionTicks ?? day.baseTicks;
  exchange.emit({ type: "opening-price", symbol, price: day.scale.toPrice(day.openTicks) });
  endAuctionOrders(exchange, contract);
}

function publishClose(exchange: Exchange, { day, symbol }: Contract): void {
  const { ticks, method } = closingPrice(day, exchange.settings, exchange.now);
  day.closeTicks = ticks;
  day.closingMethod = method;
  day.bandWidensAt = day.launchCheckAt = day.launchStage = null;
  exchange.emit({ type: "closing-price", symbol, price: day.scale.toPrice(ticks), method });
}

function enter(exchange: Exchange, contract: Contract, session: TimedSession): void {
  contract.day.session = session;
  exchange.changes.contractDays.add(contract.day);
  exchange.emit({ type: "session", at: exchange.now, symbol: contract.symbol, session });
  if (contract.security) return enterSecuritySession(exchange, contract.security, session);
  if (session === "opening-auction") passCutOff(exchange);
  if (session === "open-price") publishOpen(exchange, contract);
  if (session === "closing-price") publishClose(exchange, contract);
  if (session === "regular") {
    noteMarketOpen(exchange);
    startLaunchClock(exchange, contract.day);
    elect(exchange, contract);
    runElected(exchange);
  }
  if (session === "post-close") {
    const dayOrders = contract.orders().filter((order) => order.tif !== "gtc" && order.tif !== "gtd");
    for (const order of dayOrders) endOrder(exchange, order, "day-ended");
  }
}

/**
 * A halted auction cannot uncross, and regular trading cannot start on a crossed book.
 * So the contract waits in its auction until it is resumed or regular trading would end.
 */
export function isHeldInAuction(exchange: Exchange, contract: Contract, target: TimedSession): boolean {
  const wouldOpen = target === "open-price" || target === "regular";
  return wouldOpen && isBefore(contract.day.session, "open-price") && exchange.haltOf(contract) !== null;
}

/** Moves contracts forward one session at a time, so that all of them uncross before any stop runs. */
export function moveSessions(exchange: Exchange, targets: ReadonlyMap<Contract, TimedSession>): void {
  for (const session of TIMED_SESSIONS) {
    for (const [contract, target] of targets) {
      const last = isHeldInAuction(exchange, contract, target) ? "opening-auction" : target;
      if (sessionAfter(contract.day.session) === session && !isBefore(last, session))
        enter(exchange, contract, session);
    }
  }
}

/** Moves one contract or, with no symbol, every contract that has not got there yet. */
export function advanceSession(exchange: Exchange, symbol: string | null, to: TimedSession): Refusal | null {
  let contracts = exchange.timetabled();
  if (symbol !== null) {
    const contract = leadingContract(exchange, symbol);
    if (!contract) return { code: "unknown-contract", symbol };
    contracts = [contract];
  }
  const [first] = contracts;
  if (first && contracts.every((contract) => isBefore(to, contract.day.session))) {
    return { code: "session", symbol: first.symbol, session: first.day.session };
  }
  if (first && contracts.every((contract) => isHeldInAuction(exchange, contract, to))) {
    return { code: "halted", symbol: first.symbol, reason: exchange.haltOf(first) ?? "" };
  }
  moveSessions(exchange, new Map(contracts.map((contract) => [contract, to])));
  return null;
}
