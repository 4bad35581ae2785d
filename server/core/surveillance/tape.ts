// All that the detectors remember. It is plain data, so that it can be saved and taken up again.
import type { ContractSpec } from "../contracts/contract.schema";
import type { Side } from "../matching/book";
import type { EndReason } from "../matching/order.schema";
import type { Depth } from "./depth";

/** Raise it when the shape of anything here changes. A saved tape of another version is made again from the journal. */
export const TAPE_VERSION = 1;

/** A place in the journal, and its time on the exchange's clock. */
export interface Moment {
  seq: number;
  at: number;
}

export interface TapeOrder {
  id: number;
  account: string;
  side: Side;
  lots: number;
  openLots: number;
  disclosedLots: number;
  ticks: number | null;
  shownLots: number;
  /** A designated market maker's quote, an order that may rest, or one that only takes. */
  kind: "quote" | "rests" | "takes";
  /** Whether it was near the best price when it took its place. */
  near: boolean;
  /** When it was entered, or last amended. */
  placed: Moment;
  end: EndReason | null;
  endSeq: number | null;
}

/** What one order traded in one journal entry. */
export interface Fill extends Moment {
  account: string;
  side: Side;
  lots: number;
  /** Price in ticks times lots. */
  valueTicks: number;
  /** The last price before it, and its own last. */
  fromTicks: number;
  toTicks: number;
  /** How far its trades moved the last price its own way. A resting order moves nothing. */
  pushTicks: number;
  /** Whether the order was part of its owner's market making. */
  making: boolean;
  orderId: number;
  placed: Moment;
  tradeIds: number[];
}

/** A trade in the book. */
export interface Print extends Moment {
  id: number;
  ticks: number;
  lots: number;
  buy: TapeOrder;
  sell: TapeOrder;
  /** The day's volume, this trade included. */
  volumeLots: number;
}

export interface Bar extends Moment {
  /** The last price before its minute. */
  fromTicks: number;
  lowTicks: number;
  highTicks: number;
  lastTicks: number;
  lots: number;
}

export interface Message extends Moment {
  orderId: number;
  /** How many trades the account had made by then. */
  trades: number;
}

export interface DealerDay {
  first: Moment | null;
  lastAt: number;
  orders: number;
  trades: number;
  tradedLots: number;
  /** The size of each trade's price in ticks times its lots. */
  tradedTicks: number;
  /** The latest, oldest first. */
  messages: Message[];
  twoSidedMs: number;
  twoSidedSince: number | null;
  /** Its bids and offers together: when it last had both, and summed over `twoSidedMs`. */
  shownLots: number;
  shownLotMs: number;
  /** What came up to these entries is in a finding already. */
  roundTripSeq: Record<"momentum-ignition" | "pump-and-dump", number>;
  burstSeq: number;
  warehouseSeq: number;
  warehouseLots: number;
  /** What `flaggedPercent` becomes at today's close. */
  concentratedPercent: number;
}

/** One account in one contract. */
export interface Dealer {
  account: string;
  netLots: number;
  /** Its latest orders in the book, and its latest fills. */
  showing: TapeOrder[];
  fills: Fill[];
  /** The share of open interest at which it was last flagged, while it stays above the threshold. */
  flaggedPercent: number;
  /** Whether it is known to make a market here: it has sent a quote today, or made one yesterday. */
  knownMaker: boolean;
  day: DealerDay;
}

export interface TapeDay {
  /** When regular trading began, and whether it has ended. */
  opened: Moment | null;
  closed: boolean;
  volumeLots: number;
  prints: Print[];
  /** One for each minute that had a trade. */
  bars: Bar[];
  /** The latest trades that look arranged. */
  matched: Print[];
  /** The latest trades between each pair of linked accounts. */
  meetings: Map<string, { count: number; prints: Print[]; flaggedId: number }>;
  leads: Lead[];
  priceFlaggedAt: number;
  volumeFlaggedAt: number;
}

export interface TapeContract {
  spec: ContractSpec;
  tickValuePaisa: number;
  lastTicks: number;
  openLots: number;
  depth: Record<Side, Depth>;
  dealers: Map<string, Dealer>;
  /** Running means: of a trade's lots over `trades`, and the others over `days`. */
  usual: { lots: number; trades: number; lotsAMinute: number; varianceAMinute: number; days: number };
  day: TapeDay;
}

/** Large orders that stood on one side while their owner traded on the other. */
export interface Bait {
  contract: TapeContract;
  account: string;
  side: Side;
  /** Each as it stood then. */
  orders: Map<TapeOrder, { ticks: number; placed: Moment }>;
  /** The most that stood at once. */
  lots: number;
  levels: number;
  depthPercent: number;
  fills: Fill[];
  withdrawn: Moment | null;
}

/** A broker's own dealing just ahead of a client's large order. */
export interface Lead extends Moment {
  own: string;
  client: TapeOrder;
  ahead: Fill[];
}

/** A flood of messages that has yet to end. */
export interface Burst {
  contract: TapeContract;
  dealer: Dealer;
  first: Message;
  last: Message;
  messages: number;
  orderIds: Set<number>;
}

/** One commodity's goods in warehouses. */
export interface TapeStock {
  quantity: number;
  byOwner: Map<string, number>;
  receiptsByProvider: Map<string, number>;
}

export interface Tape extends Moment {
  version: number;
  date: string;
  dayStart: Moment;
  closedDays: number;
  contracts: Map<string, TapeContract>;
  /** Live orders only. */
  orders: Map<number, { order: TapeOrder; contract: TapeContract }>;
  /** How many days had closed when each account last traded, or was opened. */
  lastActive: Map<string, number>;
  /** Accounts that traded today after a long silence and have not been flagged, with its length in trading days. */
  waking: Map<string, number>;
  receipts: Map<number, { commodity: string; owner: string; provider: string; quantity: number }>;
  stocks: Map<string, TapeStock>;
  /** By commodity and panellist: how far each of its latest quotes leaned towards a linked position, and that position's size. */
  polls: Map<string, { awayPercent: number; lots: number }[]>;
  baits: Bait[];
  bursts: Map<Dealer, Burst>;
}

export function blankTape(): Tape {
  return {
    version: TAPE_VERSION,
    seq: 0,
    at: 0,
    date: "",
    dayStart: { seq: 0, at: 0 },
    closedDays: 0,
    contracts: new Map(),
    orders: new Map(),
    lastActive: new Map(),
    waking: new Map(),
    receipts: new Map(),
    stocks: new Map(),
    polls: new Map(),
    baits: [],
    bursts: new Map(),
  };
}

export const momentOf = ({ seq, at }: Moment): Moment => ({ seq, at });

/** Adds an item, and forgets the oldest so that from `kept` to twice as many remain. */
export function remember<Item>(items: Item[], item: Item, kept: number): void {
  if (items.push(item) >= 2 * kept) items.splice(0, items.length - kept);
}

/** The items from this instant on, of a list that is in order of time. */
export function since<Item extends Moment>(items: readonly Item[], at: number): Item[] {
  return items.slice(items.findLastIndex((item) => item.at < at) + 1);
}

export function sum<Item>(items: Iterable<Item>, of: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += of(item);
  return total;
}

export const lotsOf = (items: Iterable<{ lots: number }>) => sum(items, ({ lots }) => lots);
