import type { Contract } from "../contracts/contract";
import type { Side } from "../matching/book";
import type { Order } from "../matching/order";
import type { Account } from "../members/member";

/** One account's lots and live orders in one contract. */
export class Position {
  /** Signed lots brought forward, which stand at the previous settlement price. */
  carriedLots = 0;
  boughtLots = 0;
  /** Price in ticks times lots, over today's purchases. */
  boughtValueTicks = 0;
  soldLots = 0;
  soldValueTicks = 0;

  openBuyLots = 0;
  openSellLots = 0;
  marginPaisa = 0;
  orderMarginPaisa = 0;
  private newestOrder: Order | null = null;

  constructor(
    readonly account: Account,
    readonly contract: Contract,
  ) {}

  get netLots(): number {
    return this.carriedLots + this.boughtLots - this.soldLots;
  }

  get grossLots(): number {
    return Math.abs(this.carriedLots) + this.boughtLots + this.soldLots + this.openBuyLots + this.openSellLots;
  }

  /** Whether the end of day has anything to settle here. */
  get isActive(): boolean {
    return this.carriedLots !== 0 || this.boughtLots > 0 || this.soldLots > 0;
  }

  /** What the net lots stand at, after today's trades. */
  get costTicks(): number {
    return this.carriedLots * this.contract.day.baseTicks + this.boughtValueTicks - this.soldValueTicks;
  }

  /** The day's gain or loss if the contract settled at this price. */
  resultPaisa(priceTicks: number): number {
    return (this.netLots * priceTicks - this.costTicks) * this.contract.day.tickValuePaisa;
  }

  fill(side: Side, lots: number, priceTicks: number): void {
    if (side === "buy") {
      this.openBuyLots -= lots;
      this.boughtLots += lots;
      this.boughtValueTicks += lots * priceTicks;
    } else {
      this.openSellLots -= lots;
      this.soldLots += lots;
      this.soldValueTicks += lots * priceTicks;
    }
  }

  carryForward(): void {
    this.carriedLots = this.netLots;
    this.boughtLots = this.boughtValueTicks = this.soldLots = this.soldValueTicks = 0;
  }

  attach(order: Order): void {
    order.older = this.newestOrder;
    if (this.newestOrder !== null) this.newestOrder.newer = order;
    this.newestOrder = order;
    if (order.side === "buy") this.openBuyLots += order.openLots;
    else this.openSellLots += order.openLots;
  }

  detach(order: Order): void {
    if (order.newer === null) this.newestOrder = order.older;
    else order.newer.older = order.older;
    if (order.older !== null) order.older.newer = order.newer;
    order.older = order.newer = null;
    if (order.side === "buy") this.openBuyLots -= order.openLots;
    else this.openSellLots -= order.openLots;
  }

  /** Live orders, oldest first. */
  orders(): Order[] {
    const orders: Order[] = [];
    for (let order = this.newestOrder; order !== null; order = order.older) orders.push(order);
    return orders.sort((a, b) => a.id - b.id);
  }
}

/** The account's position in a contract, opened flat if it has none. */
export function positionIn(account: Account, contract: Contract): Position {
  let position = account.positions.get(contract);
  if (!position) {
    position = new Position(account, contract);
    account.positions.set(contract, position);
    contract.positions.add(position);
  }
  return position;
}
