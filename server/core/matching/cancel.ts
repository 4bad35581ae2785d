import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import type { Order } from "./order";
import { endOrder } from "./order-life";
import type { OrderFilter, SentUnder } from "./order.schema";

/** Finds a live order only for its own broker, so that a stranger's id finds nothing. */
export function orderOf(exchange: Exchange, member: string, orderId: number): Order | null {
  const order = exchange.orders.get(orderId);
  return order?.position.account.member.id === member ? order : null;
}

/** Oldest first. */
export function liveOrdersOf(accounts: readonly Account[]): Order[] {
  const held = accounts.flatMap((account) => [...account.positions, ...(account.holdings ?? [])]);
  return held.flatMap((each) => each.orders()).sort((a, b) => a.id - b.id);
}

/** Cancelling is allowed in every session and during a halt. */
export function cancelOrder(exchange: Exchange, member: string, orderId: number): Refusal | null {
  const order = orderOf(exchange, member, orderId);
  if (!order) return { code: "not-open" };
  if (order.extras?.bound) return { code: "order-bound" };
  endOrder(exchange, order, "requested");
  return null;
}

function isSentUnder({ reference, type, tif, contract }: Order, { keyPrefix, only, symbols }: SentUnder): boolean {
  const spared = only === "quotes" ? type !== "quote" : only === "day" && (tif === "gtc" || tif === "gtd");
  return reference.startsWith(keyPrefix) && !spared && (symbols?.includes(contract.symbol) ?? true);
}

export function cancelAll(
  exchange: Exchange,
  memberId: string,
  filter: OrderFilter,
  sentUnder?: SentUnder,
): Refusal | null {
  const member = exchange.members.get(memberId);
  if (!member) return { code: "unknown-member", id: memberId };
  let accounts = member.accounts;
  if (filter.account !== undefined) {
    const account = accountOf(exchange, memberId, filter.account);
    if (!account) return { code: "unknown-account", id: filter.account };
    accounts = [account];
  }
  for (const order of liveOrdersOf(accounts)) {
    const chosen =
      (filter.symbol ?? order.contract.symbol) === order.contract.symbol && (filter.side ?? order.side) === order.side;
    if (chosen && !order.extras?.bound && (!sentUnder || isSentUnder(order, sentUnder)))
      endOrder(exchange, order, "requested");
  }
  return null;
}
