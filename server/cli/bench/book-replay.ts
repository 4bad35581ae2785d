// Drives the exchange's own order book with a flow of messages.
import { Book, type Level, type Queued, type SweepListener } from "@/server/core/matching/book";
import { Failure } from "@/server/platform/failure";
import { BUY, CANCEL, IOC, MODIFY, type OrderFlow } from "./order-flow";
import { ACCEPTED, CANCEL_REFUSED, CANCELLED, MODIFIED, MODIFY_REFUSED, Reports, TRADED } from "./reports";

class FlowOrder implements Queued<FlowOrder> {
  /** A flow has no owners, so each order is its own. */
  readonly owner: number;
  disclosedLots = 0;
  shownLots = 0;
  level: Level<FlowOrder> | null = null;
  previous: FlowOrder | null = null;
  next: FlowOrder | null = null;

  constructor(
    readonly id: number,
    readonly side: number,
    public priceTicks: number,
    public openLots: number,
  ) {
    this.owner = id;
  }
}

export class BookReplay implements SweepListener<FlowOrder> {
  readonly reports: Reports;
  trades = 0;
  tradedLots = 0;
  private readonly book = new Book<FlowOrder>();
  private readonly resting = new Map<number, FlowOrder>();
  private seq = 0;

  constructor(private readonly flow: OrderFlow) {
    // Every message has a report, and there is some room for trades.
    this.reports = new Reports(Math.ceil(flow.count * 1.25));
  }

  run(): void {
    const { count, kinds, sides, ids, priceTicks, lots } = this.flow;
    for (let seq = 0; seq < count; seq++) {
      this.seq = seq;
      const kind = kinds[seq];
      const id = ids[seq] ?? 0;
      if (kind === CANCEL) this.cancel(id);
      else if (kind === MODIFY) this.modify(id, priceTicks[seq] ?? 0, lots[seq] ?? 0);
      else this.enter(new FlowOrder(id, sides[seq] ?? BUY, priceTicks[seq] ?? 0, lots[seq] ?? 0), kind === IOC);
    }
  }

  traded(resting: FlowOrder, incoming: FlowOrder, lots: number, priceTicks: number): void {
    this.reports.add(TRADED, this.seq, priceTicks, lots, resting.id, incoming.id);
    this.trades++;
    this.tradedLots += lots;
    if (resting.openLots === 0) this.resting.delete(resting.id);
  }

  refilled(): void {
    // A flow has no icebergs.
  }

  private enter(order: FlowOrder, immediate: boolean): void {
    const { id, side, priceTicks, openLots } = order;
    this.reports.add(ACCEPTED, this.seq, side, id, priceTicks, openLots);
    this.sweep(order);
    if (order.openLots === 0) return;
    if (immediate) return this.reports.add(CANCELLED, this.seq, side, id, priceTicks, 0);
    const { size } = this.resting;
    if (this.resting.set(id, order).size === size)
      throw new Failure(`Message ${this.seq} uses the live id ${id} again.`);
    this.rest(order);
  }

  private cancel(id: number): void {
    const order = this.resting.get(id);
    if (order === undefined) return this.reports.add(CANCEL_REFUSED, this.seq, id, 0, 0, 0);
    this.resting.delete(id);
    order.level?.ladder.remove(order);
    this.reports.add(CANCELLED, this.seq, order.side, id, order.priceTicks, 0);
  }

  private modify(id: number, priceTicks: number, lots: number): void {
    const order = this.resting.get(id);
    if (order === undefined) return this.reports.add(MODIFY_REFUSED, this.seq, id, 0, 0, 0);
    order.level?.ladder.remove(order);
    order.priceTicks = priceTicks;
    order.openLots = lots;
    this.sweep(order);
    if (order.openLots === 0) this.resting.delete(id);
    else this.rest(order);
    this.reports.add(MODIFIED, this.seq, order.side, id, priceTicks, lots);
  }

  private sweep(order: FlowOrder): void {
    (order.side === BUY ? this.book.asks : this.book.bids).sweep(order, order.priceTicks, this);
  }

  private rest(order: FlowOrder): void {
    order.shownLots = order.openLots;
    (order.side === BUY ? this.book.bids : this.book.asks).add(order, order.priceTicks);
  }
}
