// The steps that every order goes through: accepted, queued, ended.
import { assert } from "../assert";
import type { Position } from "../clearing/position";
import type { Exchange } from "../exchange";
import { reassessOrders } from "../risk/margin";
import { fullSlice, type Ladder } from "./book";
import { Order, type OrderTerms } from "./order";
import { statusAfter, type EndReason } from "./order.schema";
import type { OrderAccepted } from "../events";

/** Counts an order against its account's margin and makes it findable. */
export function track(exchange: Exchange, order: Order): void {
  exchange.orders.add(order);
  exchange.timedOrders.add(order);
  order.position.attach(order);
  exchange.dealerLimits.get(order.enteredBy)?.addOpenLots(order.contract, order.openLots);
  reassessOrders(order.position);
}

export function untrack(exchange: Exchange, order: Order): void {
  order.level?.ladder.remove(order);
  exchange.orders.remove(order);
  exchange.timedOrders.remove(order);
  order.position.detach(order);
  exchange.dealerLimits.get(order.enteredBy)?.addOpenLots(order.contract, -order.openLots);
  reassessOrders(order.position);
}

export function acceptOrder(
  exchange: Exchange,
  position: Position,
  terms: OrderTerms,
  origin = exchange.origin,
  replaced?: Order,
): Order {
  const { now } = exchange;
  const order = new Order(++exchange.counters.order, position, terms, origin, now);
  order.inAuction = order.contract.day.session === "opening-auction";
  track(exchange, order);
  exchange.changes.order(order);
  const accepted: OrderAccepted = {
    type: "order-accepted",
    at: now,
    orderId: order.id,
    member: position.account.member.id,
    account: position.account.id,
    symbol: order.contract.symbol,
    side: order.side,
    orderType: order.type,
    tif: order.tif,
    lots: order.lots,
    price: order.price,
    trigger: order.trigger,
    disclosedLots: order.disclosedLots,
    minFillLots: order.minFillLots,
    untilDate: order.untilDate,
    untilAt: order.untilAt,
  };
  if (replaced) accepted.replaces = replaced.id;
  if (order.extras?.short) accepted.short = true;
  exchange.emit(accepted);
  return order;
}

/** Gives what is left of a market order its price, which for an option also sets the premium that it holds. */
export function priceOrder(order: Order, priceTicks: number): void {
  order.position.detach(order);
  order.setPrice(priceTicks);
  order.position.attach(order);
  reassessOrders(order.position);
}

/** A buy stop and a sell market-if-touched order wait for a rise; the other two for a fall. */
export function triggerLadder(order: Order): Ladder<Order> {
  const rising = (order.side === "buy") !== (order.type === "market-if-touched");
  return rising ? order.contract.awaitingRise : order.contract.awaitingFall;
}

/** Puts an order at the back of the queue that its state calls for. */
export function enqueue(order: Order): void {
  const { book, unpriced } = order.contract;
  if (order.status === "waiting") {
    assert(order.triggerTicks !== null, "a waiting order has a trigger");
    triggerLadder(order).add(order, order.triggerTicks);
  } else if (order.priceTicks === null) {
    unpriced.own(order.side).add(order, 0);
  } else {
    book.own(order.side).add(order, order.priceTicks);
  }
}

/** Records that an order has taken the last place in its queue. */
export function noteQueued(exchange: Exchange, order: Order): void {
  order.priority = ++exchange.counters.priority;
  exchange.changes.order(order);
  if (order.status === "waiting") return;
  exchange.emit({ type: "order-queued", orderId: order.id, price: order.price, shownLots: order.shownLots });
}

export function restOrder(exchange: Exchange, order: Order): void {
  order.shownLots = fullSlice(order);
  enqueue(order);
  noteQueued(exchange, order);
}

export function endOrder(exchange: Exchange, order: Order, reason: EndReason): void {
  untrack(exchange, order);
  order.status = statusAfter(reason);
  order.endReason = reason;
  order.endedOn = exchange.date;
  order.shownLots = 0;
  exchange.changes.order(order);
  exchange.emit({
    type: "order-ended",
    at: exchange.now,
    orderId: order.id,
    member: order.position.account.member.id,
    account: order.position.account.id,
    symbol: order.contract.symbol,
    reason,
    price: order.price,
    filledLots: order.filledLots,
  });
}
