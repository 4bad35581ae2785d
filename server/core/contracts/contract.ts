import type { Position } from "../clearing/position";
import { Book, Ladder } from "../matching/book";
import type { Order } from "../matching/order";
import type { Member } from "../members/member";
import { PriceScale } from "../prices";
import type { Commodity } from "../risk/commodity";
import { NO_RISK, type LotRisk } from "../risk/lot-risk.schema";
import type { ClearedLots } from "../risk/member-risk";
import { ContractDay } from "./contract-day";
import { tickValueInPaisa, type ContractSpec, type ContractStatus } from "./contract.schema";
import type { SecurityBoard } from "../securities/rules.schema";
import type { Security } from "../securities/security";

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
  risk: LotRisk = NO_RISK;
  /** Today's starting instant of each timed session, or null if no timetable moves the contract today. */
  timetable: number[] | null = null;

  /** Set if it is one of a security's boards, which are not among the exchange's `contracts`. */
  security: Security | null = null;
  board: SecurityBoard = "book";

  readonly book = new Book<Order>();
  /** Orders without a price: market orders in the auction, and at-close orders. */
  readonly unpriced = new Book<Order>();
  readonly awaitingRise = new Ladder<Order>("lowest");
  readonly awaitingFall = new Ladder<Order>("highest");
  readonly positions = new Set<Position>();
  readonly clearedLots = new Map<Member, ClearedLots>();

  /** The options on this future, in listing order. */
  readonly options: Contract[] = [];
  /** The prices between which no new strike is needed; null until that has been worked out. */
  strikesCover: { lowTicks: number; highTicks: number } | null = null;

  constructor(
    public spec: ContractSpec,
    readonly listingNumber: number,
    date: string,
    public commodity: Commodity,
    /** Null for a future. */
    readonly underlying: Contract | null,
  ) {
    this.symbol = spec.symbol;
    const sizing = new Sizing(spec);
    this.day = new ContractDay(spec.symbol, date, sizing, sizing.scale.nearestTicks(spec.basePrice));
  }

  /** Every live order, oldest first. */
  orders(): Order[] {
    const { book, unpriced, awaitingRise, awaitingFall } = this;
    const ladders = [book.bids, book.asks, unpriced.bids, unpriced.asks, awaitingRise, awaitingFall];
    return ladders.flatMap((ladder) => [...ladder.orders()]).sort((a, b) => a.id - b.id);
  }
}
