// One request's view of one contract. It sends the difference from what it last sent, so a busy client gets fewer updates.
import type { TradeEvent } from "@/server/core/events";
import { timestamp, type Field } from "../protocol/codec";
import type { Outbox } from "../protocol/outbox";
import { Tag, Type } from "../protocol/tags";
import type { Follower, Picture } from "./watcher";

export const EntryType = {
  Bid: "0",
  Offer: "1",
  Trade: "2",
  Open: "4",
  Close: "5",
  High: "7",
  Low: "8",
  Volume: "B",
  OpenInterest: "C",
} as const;

const Action = { New: 0, Change: 1, Delete: 2 } as const;
const MOST_WAITING_TRADES = 10_000;

interface Entry {
  type: string;
  price?: string;
  lots?: number;
  orders?: number;
}

export interface Interest {
  id: string;
  types: Set<string>;
  levels: number | null;
  incremental: boolean;
}

/** By type, and for a level of the book by price too. */
function entriesOf({ quote, depth }: Picture, { types, levels }: Interest): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const sides = { [EntryType.Bid]: depth?.bids, [EntryType.Offer]: depth?.asks };
  for (const [type, side = []] of Object.entries(sides).filter(([type]) => types.has(type))) {
    for (const level of side.slice(0, levels ?? Infinity)) entries.set(`${type} ${level.price}`, { type, ...level });
  }
  if (!quote) return entries;
  const prices = {
    [EntryType.Trade]: quote.last,
    [EntryType.Open]: quote.open,
    [EntryType.Close]: quote.close,
    [EntryType.High]: quote.high,
    [EntryType.Low]: quote.low,
  };
  for (const [type, price] of Object.entries(prices)) {
    if (types.has(type) && price !== null) entries.set(type, { type, price });
  }
  const sizes = { [EntryType.Volume]: quote.volumeLots, [EntryType.OpenInterest]: quote.openInterestLots };
  for (const [type, lots] of Object.entries(sizes)) if (types.has(type)) entries.set(type, { type, lots });
  return entries;
}

const figuresOf = ({ price, lots, orders }: Entry): Field[] => [
  [Tag.MDEntryPx, price],
  [Tag.MDEntrySize, lots],
  [Tag.NumberOfOrders, orders],
];

export class Subscription implements Follower {
  readonly levels: number | null;
  /** More trades have waited than may. */
  overrun = false;
  private sent = new Map<string, Entry>();
  private picture: Picture | null = null;
  private trades: TradeEvent[] = [];

  constructor(
    readonly symbol: string,
    private readonly interest: Interest,
    private readonly wake: () => void,
  ) {
    this.levels = interest.levels;
  }

  see(picture: Picture): void {
    this.picture = picture;
    this.wake();
  }

  trade(trade: TradeEvent): void {
    if (!this.interest.incremental || !this.interest.types.has(EntryType.Trade)) return;
    if (this.trades.length < MOST_WAITING_TRADES) this.trades.push(trade);
    else this.overrun = true;
    this.wake();
  }

  sendSnapshot(outbox: Outbox, picture: Picture): void {
    this.sent = entriesOf(picture, this.interest);
    outbox.send(Type.MarketDataSnapshot, [
      [Tag.MDReqID, this.interest.id],
      [Tag.Symbol, this.symbol],
      [Tag.NoMDEntries, this.sent.size],
      ...[...this.sent.values()].flatMap((entry): Field[] => [[Tag.MDEntryType, entry.type], ...figuresOf(entry)]),
    ]);
  }

  sendUpdate(outbox: Outbox): void {
    const { picture, interest } = this;
    this.picture = null;
    const changes = picture ? this.changesTo(entriesOf(picture, interest)) : [];
    if (!interest.incremental) return picture && changes.length > 0 ? this.sendSnapshot(outbox, picture) : undefined;
    const updates = [...this.trades.splice(0).map((trade) => this.tradeFields(trade)), ...changes];
    if (updates.length === 0) return;
    outbox.send(Type.MarketDataIncrementalRefresh, [
      [Tag.MDReqID, interest.id],
      [Tag.NoMDEntries, updates.length],
      ...updates.flat(),
    ]);
  }

  /** Deletions come first, so a client's book never holds more levels than it asked for. */
  private changesTo(entries: Map<string, Entry>): Field[][] {
    const changes: Field[][] = [];
    const note = (action: number, entry: Entry) => {
      // Each trade is an update of its own.
      if (entry.type === EntryType.Trade && this.interest.incremental) return;
      changes.push([
        [Tag.MDUpdateAction, action],
        [Tag.MDEntryType, entry.type],
        [Tag.Symbol, this.symbol],
        ...figuresOf(entry),
      ]);
    };
    for (const [key, { type, price }] of this.sent) if (!entries.has(key)) note(Action.Delete, { type, price });
    for (const [key, entry] of entries) {
      const old = this.sent.get(key);
      if (!old) note(Action.New, entry);
      else if (old.price !== entry.price || old.lots !== entry.lots || old.orders !== entry.orders)
        note(Action.Change, entry);
    }
    this.sent = entries;
    return changes;
  }

  private tradeFields({ tradeId, price, lots, at }: TradeEvent): Field[] {
    const [date, time] = timestamp(at).split("-");
    return [
      [Tag.MDUpdateAction, Action.New],
      [Tag.MDEntryType, EntryType.Trade],
      [Tag.MDEntryID, tradeId],
      [Tag.Symbol, this.symbol],
      [Tag.MDEntryPx, price],
      [Tag.MDEntrySize, lots],
      [Tag.MDEntryDate, date],
      [Tag.MDEntryTime, time],
    ];
  }
}
