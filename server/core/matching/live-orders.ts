import type { Order } from "./order";

const FIRST_SLOTS = 64;

const emptySlots = (count: number) => new Array<Order | null>(count).fill(null);

/**
 * Live orders by id. Ids are given out in sequence, so their low bits spread them evenly and keep recent orders side by
 * side in memory. A `Map` scatters them, and rebuilds itself as orders come and go.
 */
export class LiveOrders {
  size = 0;
  private slots = emptySlots(FIRST_SLOTS);

  get(id: number): Order | undefined {
    let order = this.slots[this.slotOf(id)] ?? null;
    while (order !== null && order.id !== id) order = order.nextInSlot;
    return order ?? undefined;
  }

  add(order: Order): void {
    if (++this.size * 2 > this.slots.length) this.grow();
    this.link(order);
  }

  remove(order: Order): void {
    const slot = this.slotOf(order.id);
    let before = this.slots[slot] ?? null;
    if (before === order) this.slots[slot] = order.nextInSlot;
    else {
      while (before !== null && before.nextInSlot !== order) before = before.nextInSlot;
      if (before === null) return;
      before.nextInSlot = order.nextInSlot;
    }
    order.nextInSlot = null;
    this.size--;
  }

  /** In no particular order. */
  all(): Order[] {
    const orders: Order[] = [];
    for (const first of this.slots) {
      for (let order = first; order !== null; order = order.nextInSlot) orders.push(order);
    }
    return orders;
  }

  private slotOf(id: number): number {
    return id & (this.slots.length - 1);
  }

  private link(order: Order): void {
    const slot = this.slotOf(order.id);
    order.nextInSlot = this.slots[slot] ?? null;
    this.slots[slot] = order;
  }

  private grow(): void {
    const orders = this.all();
    this.slots = emptySlots(this.slots.length * 4);
    for (const order of orders) this.link(order);
  }
}
