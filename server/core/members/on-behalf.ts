// Reg. 9(5) and 9(6): the exchange cancels orders, or reduces positions, for a broker that cannot.
import { assert } from "../assert";
import type { Position } from "../clearing/position";
import type { Exchange } from "../exchange";
import type { Side } from "../matching/book";
import { orderOf } from "../matching/cancel";
import { runElected, runOrder } from "../matching/execution";
import { acceptOrder, endOrder } from "../matching/order-life";
import { immediateTerms } from "../matching/transfer";
import type { Refusal } from "../refusal";
import { accountOf } from "./membership";

export interface Cancellation {
  member: string;
  orderIds: number[];
  reason: string;
}

interface Leg {
  account: string;
  symbol: string;
  side: Side;
  lots: number;
}

export interface Reduction {
  member: string;
  legs: Leg[];
  reason: string;
}

/** An order that has ended since the request is passed over. */
export function checkCancellation(exchange: Exchange, { member, orderIds }: Cancellation): Refusal | null {
  return orderIds.some((id) => orderOf(exchange, member, id)) ? null : { code: "not-open" };
}

export function cancelOnBehalf(exchange: Exchange, { member, orderIds }: Cancellation): void {
  for (const id of orderIds) {
    const order = orderOf(exchange, member, id);
    if (order) endOrder(exchange, order, "on-behalf");
  }
}

function positionFor(exchange: Exchange, member: string, { account, symbol }: Leg): Position | undefined {
  const contract = exchange.contracts.get(symbol);
  return (contract && accountOf(exchange, member, account)?.positionIn(contract)) ?? undefined;
}

/** A position that has shrunk since the request is closed, and never turned round. */
function closableLots(position: Position | undefined, { side, lots }: Leg): number {
  const heldLots = (position?.netLots ?? 0) * (side === "sell" ? 1 : -1);
  return Math.max(Math.min(lots, heldLots), 0);
}

export function checkReduction(exchange: Exchange, { member, legs }: Reduction): Refusal | null {
  const open = legs.flatMap((leg) => {
    const position = positionFor(exchange, member, leg);
    return position && closableLots(position, leg) > 0 ? position.contract : [];
  });
  for (const contract of open) {
    const { symbol, session } = contract.day;
    const reason = exchange.haltOf(contract);
    if (reason !== null) return { code: "halted", symbol, reason };
    if (session !== "regular") return { code: "session", symbol, session };
  }
  return open.length > 0 ? null : { code: "nothing-to-close" };
}

/** Market orders, immediate or cancel. The position's own orders go first, or they could reopen it. */
export function reduceOnBehalf(exchange: Exchange, { member, legs }: Reduction): void {
  const askedLots = legs.reduce((sum, leg) => sum + leg.lots, 0);
  let filledLots = 0;
  for (const leg of legs) {
    const position = positionFor(exchange, member, leg);
    const lots = closableLots(position, leg);
    if (lots === 0) continue;
    assert(position, "lots that can be closed have a position");
    for (const standing of position.orders()) endOrder(exchange, standing, "on-behalf");
    const order = acceptOrder(exchange, position, immediateTerms("market", leg.side, lots, null));
    runOrder(exchange, order, 0);
    runElected(exchange);
    filledLots += order.filledLots;
  }
  exchange.emit({ type: "reduced-on-behalf", member, askedLots, filledLots });
}
