import { z } from "zod";
import { assert } from "@/server/core/assert";
import type { ExchangeEvent } from "@/server/core/events";
import type { Founding } from "@/server/core/exchange";
import { toDateColumn, type Database, type Queries } from "@/server/platform/database";
import { repeat } from "@/server/platform/repeat";
import { ENGINE_METRICS } from "../metrics";
import type { Batch, LiveState, Store } from "../store";
import { BACK_OFFICE_TABLES } from "./back-office-tables";
import { CANDLE_TABLE } from "./candle-table";
import { CLEARING_HOUSE_TABLES } from "./clearing-house-tables";
import { CLEARING_TABLES } from "./clearing-tables";
import { DEPOT_TABLES } from "./depot-tables";
import { FINE_TABLES } from "./fine-tables";
import { JOURNAL_TABLES } from "./journal-tables";
import { Lease, LEASE_SECONDS, type Candidacy } from "./lease";
import { loadState } from "./load";
import { MARKET_TABLES } from "./market-tables";
import { PRICING_TABLES } from "./pricing-tables";
import { RISK_TABLES } from "./risk-tables";
import { BatchWriter } from "./table";
import { TRADING_TABLES } from "./trading-tables";
import { SECURITIES_TABLES } from "./securities-tables";

const writer = new BatchWriter([
  ...JOURNAL_TABLES,
  ...MARKET_TABLES,
  ...TRADING_TABLES,
  CANDLE_TABLE,
  ...RISK_TABLES,
  ...CLEARING_TABLES,
  ...CLEARING_HOUSE_TABLES,
  ...BACK_OFFICE_TABLES,
  ...PRICING_TABLES,
  ...DEPOT_TABLES,
  ...FINE_TABLES,
  ...SECURITIES_TABLES,
]);

/** The journal holds only what the core emitted, so its events are taken as they are. */
const journalEventsSchema = z.array(z.custom<ExchangeEvent>());

const RENEW_EVERY_MS = 250;
const RECORDS_A_SECOND = 2000;

/** Work on many records cannot stop to renew the lease, and a standby that took over would only meet the same work. */
const termFor = (records: number) => LEASE_SECONDS + Math.floor(records / RECORDS_A_SECOND);
const sizeOf = ({ exchange }: LiveState) => exchange.accounts.size + exchange.orders.size;

/** Writes the row that an engine starts from. */
export async function foundExchange(database: Queries, { mode, date, now, settings }: Founding): Promise<void> {
  const clock = new Date(now);
  await database.exchange.create({ data: { mode, date: toDateColumn(date), clock, riskRefreshedAt: clock, settings } });
}

export class PostgresStore implements Store {
  private lease: Lease | null = null;

  constructor(
    private readonly url: string,
    private readonly database: Database,
    private readonly candidacy?: Candidacy,
  ) {}

  async open(signal: AbortSignal): Promise<LiveState> {
    await this.close();
    this.lease = await Lease.acquire(this.url, signal, this.candidacy);
    return this.load();
  }

  /** Reads live state afresh under the lease that is already held. */
  async load(): Promise<LiveState> {
    const { lease } = this;
    assert(lease, "the store is open");
    const loaded = ENGINE_METRICS.loadSeconds.startTimer();
    const term = termFor(await this.database.account.count());
    await lease.renew(term);
    const stopRenewing = repeat("Renewing the lease", RENEW_EVERY_MS, () => lease.renew(term).then(() => false));
    const state = await loadState(this.database).finally(stopRenewing);
    await lease.renew();
    loaded();
    return state;
  }

  async commit(batch: Batch): Promise<void> {
    assert(this.lease, "the store is open");
    const { state, changes } = batch;
    const { accounts, positions, orders } = changes;
    const closesDay = changes.statements.length > 0;
    await this.lease.renew(termFor(closesDay ? sizeOf(state) : accounts.size + positions.size + orders.length));
    await this.lease.query(writer.query(batch, this.lease.epoch));
  }

  async keepAlive(beforeVisiting?: LiveState): Promise<void> {
    assert(this.lease, "the store is open");
    await this.lease.renew(termFor(beforeVisiting ? sizeOf(beforeVisiting) : 0));
  }

  async firstAnswer(seq: number): ReturnType<Store["firstAnswer"]> {
    const { command, events } = await this.database.journalEntry.findUniqueOrThrow({ where: { seq } });
    return { command, events: journalEventsSchema.parse(events) };
  }

  async close(): Promise<void> {
    const { lease } = this;
    this.lease = null;
    await lease?.release();
  }
}
