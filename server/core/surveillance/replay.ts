// One contract's visible book, rebuilt from the journal's events alone.
import type { ExchangeEvent, TradeEvent } from "../events";
import { Exact } from "../formats/decimals";
import { fullSlice, type Side } from "../matching/book";

export interface ReplayedOrder {
  id: number;
  account: string;
  side: Side;
  /** Null for an order that waits without a price. */
  price: string | null;
  disclosedLots: number;
  shownLots: number;
}

export interface ReplayedLevel {
  price: string | null;
  /** First in line first. */
  orders: ReplayedOrder[];
}

export class BookReplica {
  private readonly live = new Map<number, ReplayedOrder>();
  /** A set keeps the order in which its members joined, which is their place in line. */
  private readonly queues: Record<Side, Map<string | null, Set<ReplayedOrder>>> = { buy: new Map(), sell: new Map() };

  constructor(private readonly symbol: string) {}

  order(id: number): ReplayedOrder | undefined {
    return this.live.get(id);
  }

  apply(event: ExchangeEvent): void {
    if (event.type === "trade") return this.fill(event);
    if (event.type === "order-accepted" && event.symbol === this.symbol && event.orderType !== "transfer") {
      const { orderId: id, account, side, price, disclosedLots } = event;
      this.live.set(id, { id, account, side, price, disclosedLots, shownLots: 0 });
    }
    const order = "orderId" in event ? this.live.get(event.orderId) : undefined;
    if (!order) return;
    if (event.type === "order-queued") {
      this.leave(order);
      this.join(Object.assign(order, { price: event.price, shownLots: event.shownLots }));
    } else if (event.type === "order-amended") {
      const { account, disclosedLots, shownLots } = event;
      if (event.requeued) this.leave(order);
      Object.assign(order, { account, disclosedLots, shownLots }, event.requeued && { price: event.price });
    } else if (event.type === "order-ended") {
      this.leave(order);
      this.live.delete(order.id);
    }
  }

  /** Best first, after the orders that have no price. */
  levels(side: Side): ReplayedLevel[] {
    const ranked = [...this.queues[side]].map(([price, orders]) => ({
      rank: price === null ? new Exact(-Infinity) : new Exact(price).times(side === "buy" ? -1 : 1),
      level: { price, orders: [...orders] },
    }));
    return ranked.sort((a, b) => a.rank.comparedTo(b.rank)).map(({ level }) => level);
  }

  private fill({ buy, sell, lots, aggressor }: TradeEvent): void {
    for (const { orderId, openLots } of [buy, sell]) {
      const order = this.live.get(orderId);
      if (!order) continue;
      // After a fill in the auction, an iceberg shows a full slice and keeps its place.
      order.shownLots = aggressor === null ? fullSlice({ ...order, openLots }) : order.shownLots - lots;
      if (order.shownLots <= 0) this.leave(order);
    }
  }

  private join(order: ReplayedOrder): void {
    const queues = this.queues[order.side];
    queues.set(order.price, (queues.get(order.price) ?? new Set<ReplayedOrder>()).add(order));
  }

  private leave(order: ReplayedOrder): void {
    const queues = this.queues[order.side];
    const queue = queues.get(order.price);
    if (queue?.delete(order) && queue.size === 0) queues.delete(order.price);
  }
}
