// A session's requests for contracts and prices. Subscriptions end with the session.
import type { ContractQuote } from "@/server/core/views/market";
import type { EngineClient } from "@/server/engine/client";
import { fixDate, type Field } from "../protocol/codec";
import type { Message } from "../protocol/message";
import type { Outbox } from "../protocol/outbox";
import { Tag, Type } from "../protocol/tags";
import { EntryType, Subscription, type Interest } from "./subscription";
import { picturesOf, type MarketWatcher } from "./watcher";

export const MARKET_TYPES = new Set<string>([Type.MarketDataRequest, Type.SecurityListRequest]);

const MOST_SUBSCRIPTIONS = 1000;
const MOST_ID_LENGTH = 64;
const ENTRY_TYPES = new Set<string>(Object.values(EntryType));
const Reason = { UnknownSymbol: 0, DuplicateId: 1, TooMany: 2, Aggregation: 7, EntryType: 8 } as const;

function cfiCodeOf({ option, security }: ContractQuote): string {
  if (security) return security.debt ? "DBXXXX" : "EXXXXX";
  return option ? `O${option.right === "call" ? "C" : "P"}EFXX` : "FCXXXX";
}

function contractFields(quote: ContractQuote): Field[] {
  const { symbol, option, expiry, commodityName, security } = quote;
  const maturity = security ? security.debt?.maturityDate : expiry;
  return [
    [Tag.Symbol, symbol],
    [Tag.CFICode, cfiCodeOf(quote)],
    [Tag.MaturityDate, maturity && fixDate(maturity)],
    [Tag.StrikePrice, option?.strike],
    [Tag.SecurityDesc, commodityName],
  ];
}

export class MarketData {
  private readonly byRequest = new Map<string, Subscription[]>();
  private readonly all = new Set<Subscription>();

  constructor(
    private readonly engine: EngineClient,
    private readonly watcher: MarketWatcher,
    private readonly outbox: Outbox,
    private readonly wake: () => void,
  ) {}

  get overrun(): boolean {
    return [...this.all].some(({ overrun }) => overrun);
  }

  async take(message: Message): Promise<void> {
    if (message.type === Type.SecurityListRequest) return this.listContracts(message);
    const id = message.text(Tag.MDReqID);
    const asked = message.choice(Tag.SubscriptionRequestType, { 0: "snapshot", 1: "subscribe", 2: "unsubscribe" });
    if (asked === "unsubscribe")
      return this.byRequest.has(id) ? this.end(id) : this.refuse(id, null, "No such MDReqID.");
    const types = message.group(Tag.NoMDEntryTypes, Tag.MDEntryType).map((entry) => entry.text(Tag.MDEntryType));
    const symbols = new Set(message.group(Tag.NoRelatedSym, Tag.Symbol).map((entry) => entry.text(Tag.Symbol)));
    const levels = message.whole(Tag.MarketDepth) || null;
    const incremental = !message.has(Tag.MDUpdateType) || message.choice(Tag.MDUpdateType, { 0: false, 1: true });
    if (id.length > MOST_ID_LENGTH) return this.refuse(id, null, `MDReqID takes up to ${MOST_ID_LENGTH} characters.`);
    if (this.byRequest.has(id)) return this.refuse(id, Reason.DuplicateId, "That MDReqID is in use.");
    if (symbols.size === 0) return this.refuse(id, Reason.UnknownSymbol, "Name a symbol.");
    if (this.all.size + symbols.size > MOST_SUBSCRIPTIONS) {
      return this.refuse(id, Reason.TooMany, `A session can follow ${MOST_SUBSCRIPTIONS} symbols.`);
    }
    if (message.peek(Tag.AggregatedBook) === "N") return this.refuse(id, Reason.Aggregation, "The book is by price.");
    if (types.length === 0 || types.some((type) => !ENTRY_TYPES.has(type))) {
      return this.refuse(id, Reason.EntryType, `MDEntryType takes ${[...ENTRY_TYPES].join(", ")}.`);
    }
    await this.start({ id, types: new Set(types), levels, incremental }, [...symbols], asked === "subscribe");
  }

  sendUpdates(): void {
    for (const subscription of this.all) subscription.sendUpdate(this.outbox);
  }

  stop(): void {
    for (const id of this.byRequest.keys()) this.end(id);
  }

  private async start(interest: Interest, symbols: string[], lasting: boolean): Promise<void> {
    const { id, levels } = interest;
    const pictures = await picturesOf(this.engine, new Map(symbols.map((symbol) => [symbol, levels])));
    const unknown = symbols.find((symbol) => !pictures.get(symbol)?.quote);
    if (unknown !== undefined) return this.refuse(id, Reason.UnknownSymbol, `${unknown} is not trading.`);
    const subscriptions = [...pictures].map(([symbol, picture]) => {
      const subscription = new Subscription(symbol, interest, this.wake);
      subscription.sendSnapshot(this.outbox, picture);
      return subscription;
    });
    if (!lasting) return;
    this.byRequest.set(id, subscriptions);
    for (const subscription of subscriptions) {
      this.all.add(subscription);
      this.watcher.add(subscription);
    }
  }

  private end(id: string): void {
    for (const subscription of this.byRequest.get(id) ?? []) {
      this.all.delete(subscription);
      this.watcher.remove(subscription);
    }
    this.byRequest.delete(id);
  }

  private refuse(id: string, reason: number | null, text: string): void {
    this.outbox.send(Type.MarketDataRequestReject, [
      [Tag.MDReqID, id],
      [Tag.MDReqRejReason, reason],
      [Tag.Text, text],
    ]);
  }

  private async listContracts(message: Message): Promise<void> {
    const id = message.text(Tag.SecurityReqID);
    const symbol = message.choice(Tag.SecurityListRequestType, { 0: true, 4: false }) ? message.text(Tag.Symbol) : null;
    const { contracts, securities } = await this.engine.read("market", undefined);
    const listed = [...contracts, ...(securities?.quotes ?? [])].filter(
      (contract) => symbol === null || contract.symbol === symbol,
    );
    this.outbox.send(Type.SecurityList, [
      [Tag.SecurityReqID, id],
      [Tag.SecurityResponseID, this.outbox.nextSeq],
      [Tag.SecurityRequestResult, listed.length > 0 ? 0 : 2],
      [Tag.TotNoRelatedSym, listed.length],
      [Tag.NoRelatedSym, listed.length || null],
      ...listed.flatMap(contractFields),
    ]);
  }
}
