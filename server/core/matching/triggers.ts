import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Ladder } from "./book";
import type { Order } from "./order";

function electFrom(exchange: Exchange, ladder: Ladder<Order>, priceTicks: number): void {
  for (let order = ladder.front(priceTicks); order !== null; order = ladder.front(priceTicks)) {
    ladder.remove(order);
    order.status = "open";
    exchange.elected.push(order);
    exchange.changes.order(order);
    const { account } = order.position;
    exchange.emit({
      type: "order-elected",
      at: exchange.now,
      orderId: order.id,
      member: account.member.id,
      account: account.id,
      symbol: order.contract.symbol,
    });
  }
}

/** Lines up the waiting orders that the day's last price reaches, or in some markets the best price. Only regular trading elects. */
export function elect(exchange: Exchange, contract: Contract): void {
  const { day, book, security } = contract;
  if (day.session !== "regular" || exchange.haltOf(contract) !== null) return;
  // A stop loss looks at the price that it would trade at.
  const byBest = security?.rules.stopTrigger === "best-price";
  const riseTicks = byBest ? (book.asks.best?.priceTicks ?? null) : day.lastTicks;
  const fallTicks = byBest ? (book.bids.best?.priceTicks ?? null) : day.lastTicks;
  if (riseTicks !== null) electFrom(exchange, contract.awaitingRise, riseTicks);
  if (fallTicks !== null) electFrom(exchange, contract.awaitingFall, fallTicks);
}
