// Counts what random streams really did, so that a test cannot pass by never getting there.
import { booksOf, ordersOf } from "@/server/core/testing/snapshot";

function* tradeFeatures(trade, orders) {
  yield `trade in ${trade.session}`;
  if (Number(trade.price) <= 0) yield Number(trade.price) < 0 ? "trade below zero" : "trade at zero";
  for (const order of [trade.buy, trade.sell].map(({ orderId }) => orders.get(orderId))) {
    yield `${order.type} traded`;
    yield `${order.tif} traded`;
    if (order.minFillLots > 0) yield "minimum fill traded";
    if (trade.session !== "open-price") continue;
    if (order.type === "market" && order.priceTicks === null) yield "market order traded in the auction";
    if (order.disclosedLots > 0) yield "iceberg traded in the auction";
    if (!order.inAuction) yield "carried order traded in the auction";
  }
}

function* eventFeatures(command, events, before) {
  const orders = new Map(
    booksOf(before)
      .flatMap(ordersOf)
      .map((order) => [order.id, order]),
  );
  for (const event of events) {
    const known = orders.get(event.orderId);
    yield event.type;
    if (event.type === "order-accepted") orders.set(event.orderId, { ...event, type: event.orderType });
    if (event.type === "trade") yield* tradeFeatures(event, orders);
    if (event.type === "order-ended") yield `ended ${event.reason}`;
    if (event.type === "risk-alert") yield `alert ${event.alert.kind}`;
    if (event.alert?.kind === "mode") yield `mode ${event.alert.mode}`;
    if (event.type === "risk-refreshed") yield `refresh ${event.cause}`;
    if (event.type === "trade") yield `trade on ${event.board}`;
    if (event.type === "order-elected") yield `elected by ${command.type}`;
    if (event.type === "closing-price") yield `close by ${event.method}`;
    if (event.type === "contract-status") yield `contract ${event.status}`;
    if (event.type === "settlement-price") yield `price ${event.status}`;
    if (event.type === "band" && event.widened) yield "band widened";
    if (event.type === "order-queued" && known?.disclosedLots > 0 && command.type === "order.place") yield "new slice";
    if (event.type === "order-amended") yield event.requeued ? "amendment requeued" : "amendment in place";
    if (event.type === "order-amended" && event.account !== known.account) yield "client corrected";
  }
  if (events.some((event) => event.type === "trade")) yield `trade by ${command.type}`;
  if (command.movement?.action) yield command.movement.action;
  if (command.massQuote?.quotes.length > 1) yield "mass quote";
}

export const each = (prefix, names) => names.map((name) => `${prefix} ${name}`);

export class Reach {
  counts = {};

  note(command, reply, before) {
    if (reply.ok) return this.add([command.type, ...eventFeatures(command, reply.events, before)]);
    const { code, limit, holder, scope } = reply.refusal;
    this.add([
      `refused ${code}`,
      `${command.type} refused ${code}`,
      `${code} ${holder ? `${holder} ${scope}` : limit}`,
    ]);
  }

  add(features) {
    for (const feature of features) this.counts[feature] = (this.counts[feature] ?? 0) + 1;
  }

  /** The features that were seen fewer times than this, with their counts. */
  rarerThan(least, features) {
    return features.map((feature) => [feature, this.counts[feature] ?? 0]).filter(([, count]) => count < least);
  }
}
