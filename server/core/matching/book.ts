// The book knows price and time. Sessions, triggers and margin are its neighbours.

export type Side = "buy" | "sell";

/** Beyond every valid price, and small enough for the runtime to keep as an integer. */
export const ANY_PRICE_TICKS = 2 ** 30 - 1;

/** Empty levels stay for reuse until there are this many and they outnumber the others. */
const SPARE_LEVELS = 2048;

/** What the book needs of an order. The links are in the order itself, which makes removal O(1). */
export interface Queued<T extends Queued<T>> {
  /** Two orders with the same owner never trade. */
  readonly owner: unknown;
  openLots: number;
  /** An iceberg's slice size; zero shows everything. */
  disclosedLots: number;
  shownLots: number;
  level: Level<T> | null;
  previous: T | null;
  next: T | null;
}

export interface SweepListener<T> {
  traded(resting: T, incoming: T, lots: number, priceTicks: number): void;
  /** An iceberg has shown a new slice, at the back of its level. */
  refilled(resting: T): void;
}

export function fullSlice(order: { openLots: number; disclosedLots: number }): number {
  return order.disclosedLots > 0 && order.disclosedLots < order.openLots ? order.disclosedLots : order.openLots;
}

/** The queue of orders at one price. */
export class Level<T extends Queued<T>> {
  first: T | null = null;
  last: T | null = null;
  orderCount = 0;
  shownLots = 0;
  openLots = 0;
  /** Whether it has a place in its ladder's sorted list. */
  listed = false;

  constructor(
    readonly ladder: Ladder<T>,
    readonly priceTicks: number,
    /** Higher is better, on either side. */
    readonly rank: number,
  ) {}

  append(order: T): void {
    order.level = this;
    order.previous = this.last;
    if (this.last === null) this.first = order;
    else this.last.next = order;
    this.last = order;
    this.orderCount++;
    this.shownLots += order.shownLots;
    this.openLots += order.openLots;
  }

  unlink(order: T): void {
    if (order.previous === null) this.first = order.next;
    else order.previous.next = order.next;
    if (order.next === null) this.last = order.previous;
    else order.next.previous = order.previous;
    order.level = order.previous = order.next = null;
    this.orderCount--;
    this.shownLots -= order.shownLots;
    this.openLots -= order.openLots;
  }

  /** Changes an order's size in its place. */
  resize(order: T, openLots: number, shownLots: number): void {
    this.openLots += openLots - order.openLots;
    this.shownLots += shownLots - order.shownLots;
    order.openLots = openLots;
    order.shownLots = shownLots;
  }
}

/** Orders in price-time priority: one side of a book. */
export class Ladder<T extends Queued<T>> {
  /** Worst first, so that the busy end moves least. The last is never empty. */
  private sorted: Level<T>[] = [];
  /** The touch empties and fills again all day, so a level stays here after it has left the list. */
  private readonly byPrice = new Map<number, Level<T>>();
  private emptyLevels = 0;
  private readonly highestIsBest: boolean;
  best: Level<T> | null = null;

  constructor(best: "highest" | "lowest") {
    this.highestIsBest = best === "highest";
  }

  /** Puts an order at the back of its price, showing its `shownLots`. */
  add(order: T, priceTicks: number): void {
    let level = this.byPrice.get(priceTicks);
    if (level === undefined) {
      level = new Level(this, priceTicks, this.rankOf(priceTicks));
      this.byPrice.set(priceTicks, level);
    } else if (level.first === null) {
      this.emptyLevels--;
    }
    if (!level.listed) this.list(level);
    level.append(order);
  }

  remove(order: T): void {
    const level = order.level;
    if (level === null) return;
    level.unlink(order);
    if (level.first !== null) return;
    this.emptyLevels++;
    if (level === this.best) this.dropEmptyBest();
    if (this.emptyLevels > SPARE_LEVELS && this.emptyLevels * 2 > this.byPrice.size) this.dropEmptyLevels();
  }

  /** The first order in priority, if its price is at the limit or better. */
  front(limitTicks: number): T | null {
    return this.best !== null && this.best.rank >= this.rankOf(limitTicks) ? this.best.first : null;
  }

  /** Trades an incoming order down to its limit. Returns true if it stopped at an order of its own owner. */
  sweep(incoming: T, limitTicks: number, listener: SweepListener<T>): boolean {
    while (incoming.openLots > 0) {
      const resting = this.front(limitTicks);
      if (resting === null || resting.level === null) break;
      if (resting.owner === incoming.owner) return true;
      const level = resting.level;
      const lots = Math.min(incoming.openLots, resting.shownLots);
      incoming.openLots -= lots;
      level.resize(resting, resting.openLots - lots, resting.shownLots - lots);
      if (resting.openLots === 0) this.remove(resting);
      listener.traded(resting, incoming, lots, level.priceTicks);
      if (resting.openLots > 0 && resting.shownLots === 0) {
        level.unlink(resting);
        resting.shownLots = fullSlice(resting);
        level.append(resting);
        listener.refilled(resting);
      }
    }
    return false;
  }

  /** Counts what a sweep could trade, hidden lots included, stopping once it has `enoughLots`. */
  reach(owner: unknown, limitTicks: number, enoughLots: number): { lots: number; meetsOwner: boolean } {
    let lots = 0;
    for (const level of this.levels()) {
      if (lots >= enoughLots || level.rank < this.rankOf(limitTicks)) break;
      for (let order = level.first; order !== null && lots < enoughLots; order = order.next) {
        // New slices would queue behind the owner's order, so this level's hidden lots are out of reach.
        if (order.owner === owner) return { lots, meetsOwner: true };
        lots += order.shownLots;
      }
      lots += level.openLots - level.shownLots;
    }
    return { lots, meetsOwner: false };
  }

  /** Best first. */
  *levels(): Generator<Level<T>> {
    for (let index = this.sorted.length - 1; index >= 0; index--) {
      const level = this.sorted[index];
      if (level?.first) yield level;
    }
  }

  /** In priority. */
  *orders(): Generator<T> {
    for (const level of this.levels()) {
      for (let order = level.first; order !== null; order = order.next) yield order;
    }
  }

  private rankOf(priceTicks: number): number {
    return this.highestIsBest ? priceTicks : 0 - priceTicks;
  }

  private list(level: Level<T>): void {
    level.listed = true;
    if (this.best === null || level.rank > this.best.rank) {
      this.sorted.push(level);
      this.best = level;
      return;
    }
    let low = 0;
    let high = this.sorted.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.sorted[middle]?.rank ?? 0) < level.rank) low = middle + 1;
      else high = middle;
    }
    this.sorted.splice(low, 0, level);
  }

  private dropEmptyBest(): void {
    while (this.best !== null && this.best.first === null) {
      this.best.listed = false;
      this.sorted.pop();
      this.best = this.sorted.at(-1) ?? null;
    }
  }

  private dropEmptyLevels(): void {
    for (const level of this.byPrice.values()) {
      if (level.first === null) this.byPrice.delete(level.priceTicks);
    }
    this.sorted = this.sorted.filter((level) => level.first !== null);
    this.emptyLevels = 0;
  }
}

export class Book<T extends Queued<T>> {
  readonly bids = new Ladder<T>("highest");
  readonly asks = new Ladder<T>("lowest");

  own(side: Side): Ladder<T> {
    return side === "buy" ? this.bids : this.asks;
  }

  opposite(side: Side): Ladder<T> {
    return side === "buy" ? this.asks : this.bids;
  }
}
