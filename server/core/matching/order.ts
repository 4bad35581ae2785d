import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Origin } from "../exchange";
import type { Owner } from "../members/member";
import type { Level, Queued, Side } from "./book";
import type { EndReason, OrderStatus, OrderType, TimeInForce } from "./order.schema";
import type { OrderExtras } from "../securities/order.schema";

/** A ticket once it has been checked and put in the contract's units. */
export interface OrderTerms {
  side: Side;
  type: OrderType;
  tif: TimeInForce;
  lots: number;
  priceTicks: number | null;
  triggerTicks: number | null;
  disclosedLots: number;
  minFillLots: number;
  untilDate: string | null;
  untilAt: number | null;
  /** Only for a security. */
  extras?: OrderExtras;
}

export class Order implements Queued<Order>, OrderTerms {
  readonly contract: Contract;
  owner: Owner;
  readonly side: Side;
  readonly type: OrderType;
  readonly tif: TimeInForce;
  lots: number;
  openLots: number;
  disclosedLots: number;
  shownLots = 0;
  readonly minFillLots: number;
  priceTicks: number | null = null;
  /** The price as events carry it. */
  price: string | null = null;
  readonly triggerTicks: number | null;
  readonly trigger: string | null;
  untilDate: string | null;
  untilAt: number | null;
  readonly extras: OrderExtras | undefined;

  status: OrderStatus;
  endReason: EndReason | null = null;
  /** The business date on which it ended. */
  endedOn: string | null = null;
  /** Lower numbers stand earlier in their queue. It is what puts the book back in order after a restart. */
  priority = 0;
  /** Entered in the auction that is under way. */
  inAuction = false;
  /** The member's own id for the order. */
  readonly reference: string;
  readonly enteredBy: string;

  level: Level<Order> | null = null;
  previous: Order | null = null;
  next: Order | null = null;
  /** Links among the live orders of one position. */
  older: Order | null = null;
  newer: Order | null = null;
  /** The link in `LiveOrders`. */
  nextInSlot: Order | null = null;
  /** Already noted as changed. A flag is much cheaper than a set on the order path. */
  changed = false;

  constructor(
    readonly id: number,
    public position: Position,
    terms: OrderTerms,
    origin: Origin,
    readonly enteredAt: number,
  ) {
    this.contract = position.contract;
    this.owner = position.account.owner;
    this.side = terms.side;
    this.type = terms.type;
    this.tif = terms.tif;
    this.lots = this.openLots = terms.lots;
    this.disclosedLots = terms.disclosedLots;
    this.minFillLots = terms.minFillLots;
    this.triggerTicks = terms.triggerTicks;
    this.trigger = this.contract.day.scale.toPriceOrNull(terms.triggerTicks);
    this.untilDate = terms.untilDate;
    this.untilAt = terms.untilAt;
    this.extras = terms.extras;
    this.status = terms.triggerTicks === null ? "open" : "waiting";
    this.reference = origin.key;
    this.enteredBy = origin.userId;
    this.setPrice(terms.priceTicks);
  }

  get filledLots(): number {
    return this.lots - this.openLots;
  }

  setPrice(priceTicks: number | null): void {
    this.priceTicks = priceTicks;
    this.price = this.contract.day.scale.toPriceOrNull(priceTicks);
  }
}
