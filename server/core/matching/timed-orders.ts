import type { Order } from "./order";

/** Good-till-time orders by the second in which they expire. */
export class TimedOrders {
  private readonly byInstant = new Map<number, Set<Order>>();
  /** Latest first. A day has only so many seconds, however many orders there are. */
  private readonly instants: number[] = [];

  add(order: Order): void {
    const at = order.untilAt;
    if (at === null) return;
    const orders = this.byInstant.get(at);
    if (orders) {
      orders.add(order);
      return;
    }
    this.byInstant.set(at, new Set([order]));
    this.instants.splice(this.instants.findLastIndex((other) => other > at) + 1, 0, at);
  }

  remove(order: Order): void {
    const at = order.untilAt;
    if (at === null) return;
    const orders = this.byInstant.get(at);
    orders?.delete(order);
    if (orders?.size !== 0) return;
    this.byInstant.delete(at);
    this.instants.splice(this.instants.lastIndexOf(at), 1);
  }

  get nextAt(): number {
    return this.instants.at(-1) ?? Infinity;
  }

  /** The orders that expire first, oldest first. */
  next(): Order[] {
    return [...(this.byInstant.get(this.nextAt) ?? [])].sort((a, b) => a.id - b.id);
  }
}
