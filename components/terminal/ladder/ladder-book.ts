// The book and the broker's own orders, by the ladder's rungs. A rung is a price in whole ticks.
import { useQuery } from "@tanstack/react-query";
import { useSubscription } from "@trpc/tanstack-react-query";
import { useMemo } from "react";
import { Exact } from "@/server/core/formats/decimals";
import type { Side } from "@/server/core/matching/book";
import type { ContractQuote, DepthLevel } from "@/server/core/views/market";
import { useApi } from "../../api/client";
import type { OrderRow } from "../../orders/order-text";

const MOST_ORDERS = 500;

export const rungOf = (price: string, tick: string) => new Exact(price).dividedBy(tick).round().toNumber();
export const priceOf = (rung: number, tick: string) => new Exact(tick).times(rung).toFixed();

/** Between the best prices, or else at whatever price there is. */
export function middleRung({ bid, ask, last, previousClose, tick }: ContractQuote): number {
  const [low, high] = [bid ?? ask, ask ?? bid].map((level) => rungOf(level?.price ?? last ?? previousClose, tick));
  return Math.round(((low ?? 0) + (high ?? 0)) / 2);
}

/** How far a price reaches into the other side: 0 at its best price, and below 0 if it would rest. */
export function reachOf({ bid, ask, tick }: ContractQuote, side: Side, price: string): number {
  const best = side === "buy" ? ask : bid;
  return best ? (rungOf(price, tick) - rungOf(best.price, tick)) * (side === "buy" ? 1 : -1) : -1;
}

export const openLotsOf = (order: OrderRow) => order.lots - order.filledLots;

export function useLadderBook(symbol: string, tick: string, account: string | undefined) {
  const api = useApi();
  const { data: depth } = useSubscription(api.market.depth.subscriptionOptions({ symbol, full: true }));
  const { data: live } = useQuery(api.orders.list.queryOptions({ symbol, account, pageSize: MOST_ORDERS }));
  const lots = useMemo(() => {
    const byRung = (levels: DepthLevel[] = []) => new Map(levels.map(({ price, lots }) => [rungOf(price, tick), lots]));
    return { buy: byRung(depth?.bids), sell: byRung(depth?.asks) };
  }, [depth, tick]);
  /** Newest first. */
  const own = useMemo(() => {
    const orders = { buy: new Map<number, OrderRow[]>(), sell: new Map<number, OrderRow[]>() };
    for (const order of live?.rows ?? []) {
      if (order.status !== "open" || order.price === null) continue;
      const rung = rungOf(order.price, tick);
      orders[order.side].set(rung, [...(orders[order.side].get(rung) ?? []), order]);
    }
    return orders;
  }, [live, tick]);
  return { lots, own, unshown: live ? live.total - live.rows.length : 0 };
}
export type LadderBook = ReturnType<typeof useLadderBook>;
