// What is different for a security as it opens and closes.
import type { TimedSession } from "../calendar/calendar.schema";
import type { ContractDay } from "../contracts/contract-day";
import type { Exchange } from "../exchange";
import { SECOND_MS } from "../formats/time";
import { auctionPrice, endAuctionOrders, takeInAuction, uncross } from "../matching/auction";
import type { Side } from "../matching/book";
import { averageTicks, type ClosingMethod, type Volume } from "../matching/closing-price";
import { runElected, runOrder } from "../matching/execution";
import type { Order } from "../matching/order";
import { endOrder, restOrder } from "../matching/order-life";
import { recordTrade } from "../matching/trades";
import { elect } from "../matching/triggers";
import { isCallBoard } from "./boards/matching";
import type { Rules } from "./rules.schema";
import type { Security } from "./security";

const HOUR_SECONDS = 3600;

/** Colombo 1.4.4: only the slices on show trade. One that is used up comes back at the end of its queue. */
function uncrossDisclosed(exchange: Exchange, { main }: Security): number | null {
  const priceTicks = auctionPrice(main)?.priceTicks;
  if (priceTicks === undefined) return null;
  const inLine = (side: Side) =>
    [...main.unpriced.own(side).orders(), ...main.book.own(side).orders()]
      .filter((order) => order.priceTicks === null || (order.priceTicks - priceTicks) * (side === "buy" ? 1 : -1) >= 0)
      .map((order) => ({ order, lots: order.shownLots }));
  const [buys, sells] = [inLine("buy").values(), inLine("sell").values()];
  const usedUp: Order[] = [];
  for (let [buy, sell] = [buys.next().value, sells.next().value]; buy && sell;) {
    const lots = Math.min(buy.lots, sell.lots);
    for (const slice of [buy, sell]) {
      takeInAuction(slice.order, lots);
      slice.lots -= lots;
    }
    recordTrade(exchange, { buy: buy.order, sell: sell.order, priceTicks, lots, aggressor: null });
    for (const { order } of [buy, sell].filter((slice) => slice.lots === 0)) {
      if (order.openLots === 0) endOrder(exchange, order, "filled");
      else usedUp.push(order);
    }
    if (buy.lots === 0) buy = buys.next().value;
    if (sell.lots === 0) sell = sells.next().value;
  }
  for (const order of usedUp) restOrder(exchange, unqueued(order));
  return priceTicks;
}

function unqueued(order: Order): Order {
  order.level?.ladder.remove(order);
  order.shownLots = 0;
  return order;
}

function open(exchange: Exchange, security: Security): void {
  const { main, rules, symbol } = security;
  const trade = () =>
    rules.auctionQuantity === "disclosed" ? uncrossDisclosed(exchange, security) : uncross(exchange, main);
  const auctionTicks = exchange.haltOf(main) === null ? trade() : null;
  const { day } = main;
  day.openTicks = auctionTicks ?? (rules.openWithoutAuction === "previous-close" ? day.baseTicks : null);
  if (day.openTicks !== null) exchange.emit({ type: "opening-price", symbol, price: day.scale.toPrice(day.openTicks) });
  endAuctionOrders(exchange, main);
}

/**
 * Hidden lots that stayed out of the auction may cross, and trade as soon as regular trading allows, the later order
 * taking the earlier's price. Then come the stops that the prices have reached.
 */
export function resumeMatching(exchange: Exchange, { main }: Security): void {
  const { bids, asks } = main.book;
  while (main.day.session === "regular" && exchange.haltOf(main) === null) {
    const bid = bids.best?.first;
    const ask = bid && asks.front(bid.priceTicks ?? 0);
    if (!bid || !ask) break;
    runOrder(exchange, unqueued(bid.priority > ask.priority ? bid : ask), 0);
  }
  elect(exchange, main);
  runElected(exchange);
}

/** Colombo 13.1: whole hours back from the last trade, until they hold enough. */
function hourlyVolumes({ seconds }: ContractDay["recent"], leastLots: number): Volume[] {
  const last = seconds.at(-1)?.second ?? 0;
  let lots = 0;
  const enough = seconds.findLast((volume) => (lots += volume.lots) >= leastLots);
  if (!enough) return [];
  const hours = Math.max(Math.ceil((last - enough.second) / HOUR_SECONDS), 1);
  return seconds.filter(({ second }) => second >= last - hours * HOUR_SECONDS);
}

export function securityClose(day: ContractDay, rules: Rules, at: number): { ticks: number; method: ClosingMethod } {
  const previous = { ticks: day.baseTicks, method: "previous-close" } as const;
  if (rules.closingMethod === "hourly") {
    const volumes = hourlyVolumes(day.recent, rules.closingVolume);
    return volumes.length > 0 ? { ticks: averageTicks(volumes), method: "last-hours" } : previous;
  }
  // 1998 4.4.
  const firstSecond = Math.floor(at / SECOND_MS) - rules.closingWindowMinutes * 60;
  const window = day.recent.seconds.filter(({ second }) => second >= firstSecond);
  if (window.length > 0) return { ticks: averageTicks(window), method: "closing-window" };
  if (day.recent.seconds.length > 0) {
    return { ticks: averageTicks(day.recent.trades.slice(-rules.closingTrades)), method: "last-trades" };
  }
  return day.tradeCount > 0 && day.openTicks !== null ? { ticks: day.openTicks, method: "opening-price" } : previous;
}

function close(exchange: Exchange, { main, rules, symbol }: Security): void {
  const { day, unpriced } = main;
  const { ticks, method } = securityClose(day, rules, exchange.now);
  day.closeTicks = ticks;
  day.closingMethod = method;
  exchange.emit({ type: "closing-price", symbol, price: day.scale.toPrice(ticks), method });
  if (exchange.haltOf(main) !== null) return;
  // 1998 4.4 and 7.6: the orders that have waited for this price now run, in their order of time.
  const waiting = [...unpriced.bids.orders(), ...unpriced.asks.orders()].sort((a, b) => a.priority - b.priority);
  for (const order of waiting.map(unqueued)) runOrder(exchange, order, 0);
}

/** The main board has entered the session, and the others follow it. */
export function enterSecuritySession(exchange: Exchange, security: Security, session: TimedSession): void {
  for (const { day } of security.boards.values()) day.session = session;
  if (session === "open-price") open(exchange, security);
  if (session === "regular") resumeMatching(exchange, security);
  if (session === "closing-price") close(exchange, security);
  if (session !== "post-close") return;
  for (const contract of security.boards.values()) {
    const ending = isCallBoard(contract) ? [] : contract.orders().filter(({ tif }) => tif !== "gtc" && tif !== "gtd");
    for (const order of ending) endOrder(exchange, order, "day-ended");
  }
}
