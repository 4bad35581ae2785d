import type { Contract } from "../contracts/contract";
import { divideToNearest } from "../formats/decimals";
import type { Side } from "../matching/book";
import type { Order } from "../matching/order";
import type { Account } from "../members/member";
import { clearedLotsIn, type BrokerLots, type ClearedLots } from "../risk/member-risk";
import { Portfolio } from "../risk/portfolio";
import { addWorking, type Working } from "../risk/working";
import type { Holding } from "../securities/security";

/** One account's lots and live orders in one contract. */
export class Position implements Working {
  // What every order reads comes first, and so lies together in memory.
  /** Set on a security's board, where a position has only orders and the lots are the holding's. */
  holding: Holding | null = null;
  readonly brokerLots: BrokerLots;
  olderPosition: Position | null = null;
  private newestOrder: Order | null = null;
  openBuyLots = 0;
  openSellLots = 0;
  openBuyValueTicks = 0;
  unpricedBuyLots = 0;
  /** Reg. 33(12): the lots that goods have been paid in for ahead. It follows from the receipts. */
  paidInLots = 0;
  // What its orders last added to the totals above it.
  countedOrderMarginPaisa = 0;
  countedLong = 0;
  countedShort = 0;
  countedNearMonth = false;

  /** Signed lots brought forward, which stand at the previous settlement price. */
  carriedLots = 0;
  boughtLots = 0;
  /** Price in ticks times lots, over today's purchases. */
  boughtValueTicks = 0;
  soldLots = 0;
  soldValueTicks = 0;

  // What its lots last added to those totals.
  countedRealisedPaisa = 0;
  countedPremiumPaisa = 0;
  countedNetLots = 0;
  countedCostTicks = 0;

  /** Of today's trades, those that were bargained for and so bear charges: their lots, their value, and the sales'. */
  dealtLots = 0;
  dealtPaisa = 0;
  dealtSalesPaisa = 0;
  /** Of those, the lots that a market maker's resting quotes traded. */
  quotedLots = 0;
  /** Dealing that has gone to a custodian, and is no longer in the above; negative in the position that took it. */
  handedLots = 0;
  handedPaisa = 0;

  /** For an option on its last day: the lots that its holder has said to exercise, and not to. */
  exerciseLots = 0;
  abandonLots = 0;
  /** For a future: the lots that options devolved into, which may pass a position limit until the close of that day. */
  graceLots = 0;
  graceUntil: string | null = null;

  constructor(
    readonly account: Account,
    readonly contract: Contract,
    readonly portfolio: Portfolio,
    /** Null for an option, which is not marked to market. */
    public clearedLots: ClearedLots | null,
  ) {
    this.brokerLots = account.member.risk.lotsIn(contract);
  }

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

  /** For an option: the premium to pay for today's trades; negative if it is to be received. */
  get premiumPaisa(): number {
    return (this.boughtValueTicks - this.soldValueTicks) * this.contract.day.tickValuePaisa;
  }

  /** The day's gain or loss if the contract settled at this price. */
  resultPaisa(priceTicks: number): number {
    return (this.netLots * priceTicks - this.costTicks) * this.contract.day.tickValuePaisa;
  }

  /** Reg. 22(6)(c): matched lots times the exact average sale less the exact average purchase. */
  realisedPaisa(): number {
    const { baseTicks, tickValuePaisa } = this.contract.day;
    const [longLots, shortLots] = [Math.max(this.carriedLots, 0), Math.max(-this.carriedLots, 0)];
    const [buyLots, sellLots] = [this.boughtLots + longLots, this.soldLots + shortLots];
    if (buyLots === 0 || sellLots === 0) return 0;
    const sales = BigInt(this.soldValueTicks + shortLots * baseTicks) * BigInt(buyLots);
    const purchases = BigInt(this.boughtValueTicks + longLots * baseTicks) * BigInt(sellLots);
    return Number(divideToNearest((sales - purchases) * BigInt(tickValuePaisa), BigInt(Math.max(buyLots, sellLots))));
  }

  fill(order: Order, lots: number, priceTicks: number): void {
    addWorking(this, order.side, -lots, order.priceTicks);
    if (this.holding) return;
    if (order.side === "buy") {
      this.boughtLots += lots;
      this.boughtValueTicks += lots * priceTicks;
    } else {
      this.soldLots += lots;
      this.soldValueTicks += lots * priceTicks;
    }
  }

  noteDealing(order: Order, lots: number, valuePaisa: number, resting: boolean): void {
    this.dealtLots += lots;
    this.dealtPaisa += valuePaisa;
    if (order.side === "sell") this.dealtSalesPaisa += valuePaisa;
    if (resting && order.type === "quote") this.quotedLots += lots;
  }

  /** Gives up a trade's charges or, with negative figures, takes them on. */
  handOver(side: Side, lots: number, valuePaisa: number): void {
    this.dealtLots -= lots;
    this.dealtPaisa -= valuePaisa;
    if (side === "sell") this.dealtSalesPaisa -= valuePaisa;
    this.handedLots += lots;
    this.handedPaisa += valuePaisa;
  }

  /** What the account dealt through its own broker, whoever settles it. */
  get brokeredPaisa(): number {
    return this.dealtPaisa + this.handedPaisa;
  }

  /** Hands the charges of a trade to the position that should have had it. It earns neither any incentive. */
  passDealing(to: Position, side: Side, lots: number, valuePaisa: number): void {
    for (const [position, sign] of [
      [this, -1],
      [to, 1],
    ] as const) {
      position.dealtLots += sign * lots;
      position.dealtPaisa += sign * valuePaisa;
      if (side === "sell") position.dealtSalesPaisa += sign * valuePaisa;
    }
    this.quotedLots = Math.min(this.quotedLots, this.dealtLots);
  }

  /** Ends the day, and tells whether that changed anything. */
  carryForward(expired: boolean): boolean {
    const busy = this.boughtLots + this.soldLots + this.exerciseLots + this.abandonLots + this.graceLots > 0;
    this.carriedLots = expired ? 0 : this.netLots;
    this.boughtLots = this.boughtValueTicks = this.soldLots = this.soldValueTicks = 0;
    this.dealtLots = this.dealtPaisa = this.dealtSalesPaisa = this.quotedLots = 0;
    this.handedLots = this.handedPaisa = 0;
    this.exerciseLots = this.abandonLots = 0;
    if (this.carriedLots === 0 || (this.graceUntil !== null && this.graceUntil <= this.contract.day.date)) {
      this.graceLots = 0;
      this.graceUntil = null;
    }
    return busy || expired;
  }

  attach(order: Order): void {
    order.older = this.newestOrder;
    if (this.newestOrder !== null) this.newestOrder.newer = order;
    this.newestOrder = order;
    addWorking(this, order.side, order.openLots, order.priceTicks);
  }

  detach(order: Order): void {
    if (order.newer === null) this.newestOrder = order.older;
    else order.newer.older = order.older;
    if (order.older !== null) order.older.newer = order.newer;
    order.older = order.newer = null;
    addWorking(this, order.side, -order.openLots, order.priceTicks);
  }

  /** Live orders, oldest first. */
  orders(): Order[] {
    const orders: Order[] = [];
    for (let order = this.newestOrder; order !== null; order = order.older) orders.push(order);
    return orders.sort((a, b) => a.id - b.id);
  }
}

function openPosition(account: Account, contract: Contract): Position {
  const { commodity, security } = contract;
  if (security) return security.holdingOf(account).positionOn(contract);
  const portfolio = account.portfolioIn(commodity) ?? new Portfolio(commodity);
  const position = new Position(account, contract, portfolio, clearedLotsIn(contract, account.member.clearer));
  position.olderPosition = account.newestPosition;
  account.newestPosition = position;
  contract.positions.add(position);
  portfolio.positions.push(position);
  return position;
}

/** The account's position in a contract, opened flat if it has none. */
export function positionIn(account: Account, contract: Contract): Position {
  return account.positionIn(contract) ?? openPosition(account, contract);
}

/** Forgets a position that is flat, has no orders, and adds nothing to any total. */
export function closePosition(position: Position): void {
  const { account, contract, portfolio } = position;
  if (account.newestPosition === position) account.newestPosition = position.olderPosition;
  for (let newer = account.newestPosition; newer !== null; newer = newer.olderPosition) {
    if (newer.olderPosition === position) newer.olderPosition = position.olderPosition;
  }
  contract.positions.delete(position);
  portfolio.positions.splice(portfolio.positions.indexOf(position), 1);
}
