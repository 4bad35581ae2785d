// Drives nodejs-order-book, the benchmark's yardstick, with the same messages.
import { OrderBook, Side, type IProcessOrder } from "nodejs-order-book";
import { TimeInForce } from "nodejs-order-book/dist/cjs/types.js";
import { BUY, CANCEL, IOC, MODIFY, type OrderFlow } from "./order-flow";

export class PeerReplay {
  tradedLots = 0;
  private readonly book = new OrderBook();
  /** It takes ids as text, and making them is not its work. */
  private readonly ids: string[];

  constructor(private readonly flow: OrderFlow) {
    this.ids = Array.from(flow.ids.subarray(0, flow.count), String);
  }

  run(from: number, to: number): void {
    const { kinds, sides, priceTicks, lots } = this.flow;
    for (let seq = from; seq < to; seq++) {
      const kind = kinds[seq];
      const id = this.ids[seq] ?? "";
      const price = priceTicks[seq] ?? 0;
      const size = lots[seq] ?? 0;
      if (kind === CANCEL) {
        this.book.cancel(id);
      } else if (kind === MODIFY) {
        this.count(size, this.book.modify(id, { price, size }));
      } else {
        const side = sides[seq] === BUY ? Side.BUY : Side.SELL;
        const timeInForce = kind === IOC ? TimeInForce.IOC : TimeInForce.GTC;
        this.count(size, this.book.limit({ id, side, price, size, timeInForce }));
      }
    }
  }

  private count(size: number, { err, quantityLeft }: IProcessOrder): void {
    if (err === null) this.tradedLots += size - quantityLeft;
  }
}
