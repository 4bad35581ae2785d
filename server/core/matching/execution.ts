// What an active order does: trade as far as its terms allow, then rest or end.
import { Decimal } from "decimal.js";
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { ANY_PRICE_TICKS, type Ladder, type SweepListener } from "./book";
import type { Order } from "./order";
import { endOrder, noteQueued, priceOrder, restOrder } from "./order-life";
import { recordTrade } from "./trades";
import { elect } from "./triggers";
import { runOnBoard } from "../securities/boards/matching";

class Fills implements SweepListener<Order> {
  constructor(private readonly exchange: Exchange) {}

  traded(resting: Order, incoming: Order, lots: number, restingTicks: number): void {
    const { contract, side } = incoming;
    const priceTicks = contract.day.closeTicks ?? restingTicks;
    const buy = side === "buy" ? incoming : resting;
    const sell = side === "buy" ? resting : incoming;
    recordTrade(this.exchange, { buy, sell, priceTicks, lots, aggressor: side });
    if (resting.openLots === 0) endOrder(this.exchange, resting, "filled");
    elect(this.exchange, contract);
  }

  refilled(resting: Order): void {
    noteQueued(this.exchange, resting);
  }
}

function pastTouch({ contract: { book, day }, side }: Order, roomTicks: (touchTicks: number) => number): number {
  const touchTicks = book.opposite(side).best?.priceTicks ?? day.baseTicks;
  return side === "buy" ? touchTicks + roomTicks(touchTicks) : touchTicks - roomTicks(touchTicks);
}

/** Colombo rule 1.2.2: the best opposite price, moved by a percentage of its size. */
function protectionTicks(order: Order, percent: string): number {
  return pastTouch(order, (touchTicks) =>
    new Exact(percent).times(Math.abs(touchTicks)).dividedBy(100).toDecimalPlaces(0, Decimal.ROUND_DOWN).toNumber(),
  );
}

function protectionPercent({ settings }: Exchange, { contract }: Order): string | null {
  return (contract.security?.rules ?? settings).marketProtection;
}

function limitOf(exchange: Exchange, order: Order): number {
  if (order.priceTicks !== null) return order.priceTicks;
  if (order.type === "at-close") {
    assert(order.contract.day.closeTicks !== null, "the closing price is set before its session");
    return order.contract.day.closeTicks;
  }
  const amountTicks = order.extras?.protectionTicks;
  if (amountTicks !== undefined) return pastTouch(order, () => amountTicks);
  const protection = protectionPercent(exchange, order);
  if (protection !== null) return protectionTicks(order, protection);
  return order.side === "buy" ? ANY_PRICE_TICKS : -ANY_PRICE_TICKS;
}

/** An at-close order goes on from the limit orders to the at-close orders that are waiting. */
function secondLadder(order: Order): Ladder<Order> | null {
  return order.type === "at-close" ? order.contract.unpriced.opposite(order.side) : null;
}

function canFill(order: Order, limitTicks: number, lots: number): boolean {
  const first = order.contract.book.opposite(order.side).reach(order.owner, limitTicks, lots);
  if (first.lots >= lots || first.meetsOwner) return first.lots >= lots;
  const second = secondLadder(order)?.reach(order.owner, 0, lots - first.lots);
  return first.lots + (second?.lots ?? 0) >= lots;
}

/** Returns true if the order met one of its owner's. */
function trade(exchange: Exchange, order: Order, limitTicks: number): boolean {
  const ladder = order.contract.book.opposite(order.side);
  if (ladder.front(limitTicks) !== null && ladder.sweep(order, limitTicks, new Fills(exchange))) return true;
  return secondLadder(order)?.sweep(order, 0, new Fills(exchange)) ?? false;
}

/** Reg. 9(1)(b) and (j): the price at which what is left of a market order rests. */
function restingTicks({ contract, side, type }: Order): number {
  const ownBest = type === "market-to-limit" ? null : contract.book.own(side).best;
  const { markTicks, lowLimitTicks, highLimitTicks } = contract.day;
  // The exchange may have narrowed the band since the last trade.
  return ownBest?.priceTicks ?? Math.min(Math.max(markTicks, lowLimitTicks), highLimitTicks);
}

function settleRemainder(exchange: Exchange, order: Order): void {
  if (order.tif === "ioc" || order.tif === "fok") return endOrder(exchange, order, "not-filled-at-once");
  if (order.priceTicks === null && order.type !== "at-close") {
    const isProtected = protectionPercent(exchange, order) !== null && order.type !== "market-to-limit";
    if (isProtected) return endOrder(exchange, order, "market-protection");
    priceOrder(order, restingTicks(order));
  }
  restOrder(exchange, order);
}

/** Runs an order that is in no queue. It trades nothing unless `minFillLots` can trade at once. */
export function runOrder(exchange: Exchange, order: Order, minFillLots: number): void {
  const { security, day } = order.contract;
  if (security && runOnBoard(exchange, security, order)) return;
  if (day.session === "opening-auction") return restOrder(exchange, order);
  const limitTicks = limitOf(exchange, order);
  const neededLots = order.tif === "fok" ? order.openLots : Math.min(minFillLots, order.openLots);
  if (neededLots > 0 && !canFill(order, limitTicks, neededLots)) {
    return endOrder(exchange, order, order.tif === "fok" ? "not-filled-at-once" : "minimum-not-met");
  }
  const metOwner = trade(exchange, order, limitTicks);
  if (order.openLots === 0) endOrder(exchange, order, "filled");
  else if (metOwner) endOrder(exchange, order, "self-trade");
  else settleRemainder(exchange, order);
}

/** Runs elected orders one by one, with any that their own trades elect. */
export function runElected(exchange: Exchange): void {
  if (exchange.elected.length === 0) return;
  for (const order of exchange.elected) {
    // A circuit breaker may have tripped since the order was elected.
    if (exchange.haltOf(order.contract) === null) runOrder(exchange, order, order.minFillLots);
    else restOrder(exchange, Object.assign(order, { status: "waiting" }));
  }
  exchange.elected.length = 0;
}
