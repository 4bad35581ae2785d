// Matching, from the journal alone: each order's life, its limit, and price and time priority.
import assert from "node:assert/strict";
import { ordersOf } from "@/server/core/testing/snapshot";
import { Tally } from "./figures";

/** Above zero if the first price is the better for this side's queue. */
const ahead = (side, a, b) => (side === "buy" ? a - b : b - a);

export class OrderAuditor {
  orders = new Map();
  places = 0;

  constructor(private readonly seen) {}

  check({ events, before, after }) {
    for (const event of events) this.hear(event, before, after);
    const live = after.contracts.flatMap(ordersOf).map(({ id, openLots }) => [id, openLots]);
    Tally.from([...this.orders].map(([id, { lots, filled }]) => [id, lots - filled])).expect(
      Tally.from(live),
      "Open lots of order",
    );
  }

  hear(event, before, after) {
    const { type, orderId } = event;
    const order = this.orders.get(orderId);
    if (type === "order-accepted") {
      assert(!order, `order ${orderId} is accepted once`);
      this.orders.set(orderId, { ...event, filled: 0, place: null });
    } else if (type === "order-amended") {
      assert(event.lots > order.filled, `order ${orderId} is amended to more than it has filled`);
      Object.assign(
        order,
        { lots: event.lots, price: event.price, account: event.account },
        event.requeued && { place: null },
      );
    } else if (type === "order-queued") {
      Object.assign(order, { price: event.price, place: ++this.places });
    } else if (type === "order-ended") {
      assert.equal(event.filledLots, order.filled, `order ${orderId}'s filled lots`);
      assert.equal(event.reason === "filled", order.filled === order.lots, `order ${orderId} ends as filled if it is`);
      if (order.tif === "fok") assert([0, order.lots].includes(order.filled), `order ${orderId} fills or is killed`);
      this.orders.delete(orderId);
    } else if (type === "trade") {
      if (event.board === "book") this.checkMatch(event, before, after);
      for (const side of ["buy", "sell"]) this.fill(event, side);
    }
  }

  fill({ tradeId, symbol, price, lots, ...trade }, side) {
    const { orderId, account, openLots } = trade[side];
    const order = this.orders.get(orderId);
    assert.deepEqual([order?.symbol, order?.side, order?.account], [symbol, side, account], `trade ${tradeId}'s order`);
    order.filled += lots;
    assert(lots > 0 && openLots >= 0 && openLots === order.lots - order.filled, `order ${orderId}'s lots left`);
    assert(order.price === null || ahead(side, order.price, price) >= 0, `order ${orderId} trades past its limit`);
  }

  checkMatch({ tradeId, symbol, session, price, aggressor, buy, sell }, before, after) {
    const [buyer, seller] = [buy, sell].map(({ account }) => after.accounts.find(({ id }) => id === account));
    assert.notEqual(buyer.ucc, seller.ucc, `trade ${tradeId} is between an owner's own orders`);
    for (const { member } of [buyer, seller]) {
      const was = before.members.find(({ id }) => id === member);
      // The exchange itself may still close a defaulter's positions.
      const own = this.orders.get((member === buyer.member ? buy : sell).orderId).tif !== "ioc";
      assert(!(own && was.clearing.defaultedOn), `trade ${tradeId} is a defaulter's`);
    }
    if (session !== "regular" || aggressor === null) return;
    const resting = this.orders.get((aggressor === "buy" ? sell : buy).orderId);
    assert.equal(Number(price), Number(resting.price), `trade ${tradeId} is at the resting order's price`);
    let atPrice = 0;
    for (const other of this.orders.values()) {
      const queued =
        other.symbol === symbol && other.side === resting.side && other.place !== null && other.price !== null;
      if (!queued || other.filled === other.lots) continue;
      const lead = ahead(resting.side, other.price, price) || resting.place - other.place;
      assert(lead <= 0, `trade ${tradeId} passes over order ${other.orderId}`);
      if (Number(other.price) === Number(price) && ++atPrice === 3) this.seen("trade from a queue of three");
    }
  }
}
