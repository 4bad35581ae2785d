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

/** Lines up the waiting orders that the day's last price reaches. Only regular trading elects. */
export function elect(exchange: Exchange, contract: Contract): void {
  const { lastTicks, session } = contract.day;
  if (lastTicks === null || session !== "regular" || exchange.haltOf(contract) !== null) return;
  electFrom(exchange, contract.awaitingRise, lastTicks);
  electFrom(exchange, contract.awaitingFall, lastTicks);
}
