// What a session is for: it hands each business message to the part that the connection has been granted.
import { EngineBusy, EngineUnavailable, type EngineClient } from "@/server/engine/client";
import type { Grant } from "@/server/office/fix/grants";
import type { Database } from "@/server/platform/database";
import { MARKET_TYPES, MarketData } from "./market/market-data";
import type { MarketWatcher } from "./market/watcher";
import { Dealing, DEALING_TYPES, STATUS_TYPES } from "./orders/dealing";
import { JournalReader } from "./orders/journal";
import { KnownOrders } from "./orders/known-orders";
import { Reporter } from "./orders/reporter";
import type { Message } from "./protocol/message";
import type { Outbox } from "./protocol/outbox";
import { BusinessReason, Type } from "./protocol/tags";

export interface Services {
  database: Database;
  engine: EngineClient;
  watcher: MarketWatcher;
}

export class Application {
  readonly orders: KnownOrders;
  readonly journal: JournalReader;
  readonly market: MarketData;
  /** Null for a connection that has market data only. */
  private readonly dealing: Dealing | null;
  private readonly stopListening: (() => void) | null;

  constructor(
    { database, engine, watcher }: Services,
    grant: Grant,
    journalSeq: number,
    private readonly outbox: Outbox,
    wake: () => void,
  ) {
    const orders = (this.orders = new KnownOrders(database, grant.id));
    const journal = (this.journal = new JournalReader(database, grant.memberId, journalSeq, wake));
    const reporter = new Reporter(database, grant, orders, outbox);
    this.market = new MarketData(engine, watcher, outbox, wake);
    this.dealing = grant.kind === "market-data" ? null : new Dealing({ engine, journal, orders, reporter, outbox });
    this.stopListening = this.dealing && engine.listen(journal);
  }

  get hasRequests(): boolean {
    return this.dealing?.hasRequests ?? false;
  }

  get hasNews(): boolean {
    return this.dealing !== null && this.journal.hasNews;
  }

  /** Until its reports have caught up, a session does not know its own orders, and takes no requests. */
  get behind(): boolean {
    return this.dealing !== null && this.journal.behind;
  }

  async take(message: Message, grant: Grant): Promise<void> {
    const { type } = message;
    const granted = STATUS_TYPES.has(type) || (DEALING_TYPES.has(type) && grant.kind === "orders");
    if (granted && this.dealing) return this.dealing.take(message, grant);
    await this.settle();
    if (MARKET_TYPES.has(type)) return this.askMarket(message);
    if (STATUS_TYPES.has(type) || DEALING_TYPES.has(type)) {
      this.outbox.businessReject(message, BusinessReason.NotAuthorised, `This connection is for ${grant.kind} only.`);
    } else if (type !== Type.BusinessMessageReject) {
      this.outbox.businessReject(message, BusinessReason.UnsupportedType, `MsgType ${type} is not supported.`);
    }
  }

  /** Answers every request in hand, and reports the next page of the journal. */
  async settle(): Promise<void> {
    await this.dealing?.settle();
  }

  stop(): void {
    this.stopListening?.();
    this.market.stop();
  }

  private async askMarket(message: Message): Promise<void> {
    try {
      await this.market.take(message);
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) throw error;
      const text = error instanceof EngineBusy ? `${error.reason}: Try again in ${error.retryAfterMs} ms.` : null;
      this.outbox.businessReject(message, BusinessReason.NotAvailable, text ?? "unavailable: Try again shortly.");
    }
  }
}
