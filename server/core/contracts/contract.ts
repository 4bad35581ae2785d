import type { Position } from "../clearing/position";
import { Book, Ladder } from "../matching/book";
import type { Order } from "../matching/order";
import { PriceScale } from "../prices";
import { lotMargin, type LotMargin } from "../risk/lot-margin";
import { ContractDay } from "./contract-day";
import { tickValueInPaisa, type ContractSpec, type ContractStatus } from "./contract.schema";

/** The figures that follow from a specification's sizes. */
export class Sizing {
  readonly scale: PriceScale;
  readonly tickValuePaisa: number;

  constructor(spec: ContractSpec) {
    this.scale = new PriceScale(spec.tick);
    this.tickValuePaisa = tickValueInPaisa(spec).toNumber();
  }
}

/** A contract that is trading or waiting for its launch, with its orders and positions. */
export class Contract {
  readonly symbol: string;
  status: ContractStatus = "approved";
  haltReason: string | null = null;
  day: ContractDay;
  margin: LotMargin;
  /** Today's starting instant of each timed session, or null if no timetable moves the contract today. */
  timetable: number[] | null = null;

  readonly book = new Book<Order>();
  /** Orders without a price: market orders in the auction, and at-close orders. */
  readonly unpriced = new Book<Order>();
  readonly awaitingRise = new Ladder<Order>("lowest");
  readonly awaitingFall = new Ladder<Order>("highest");
  readonly positions = new Set<Position>();

  constructor(
    public spec: ContractSpec,
    readonly listingNumber: number,
    date: string,
  ) {
    this.symbol = spec.symbol;
    const sizing = new Sizing(spec);
    this.day = new ContractDay(spec.symbol, date, sizing, sizing.scale.nearestTicks(spec.basePrice));
    this.margin = lotMargin(spec, this.day);
  }

  /** Every live order, oldest first. */
  orders(): Order[] {
    const { book, unpriced, awaitingRise, awaitingFall } = this;
    const ladders = [book.bids, book.asks, unpriced.bids, unpriced.asks, awaitingRise, awaitingFall];
    return ladders.flatMap((ladder) => [...ladder.orders()]).sort((a, b) => a.id - b.id);
  }
}
