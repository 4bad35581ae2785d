import { Calendar } from "./calendar/calendar";
import { Changes } from "./changes";
import type { CustodyTrade } from "./clearing/back-office/custody-trades";
import type { MarginReport } from "./clearing/back-office/margin-reports";
import type { BankInstruction } from "./clearing/bank/instructions";
import type { SettlementDay } from "./clearing/bank/settlement-day";
import type { Tariff } from "./clearing/charges.schema";
import type { Demand } from "./clearing/funds/demands";
import type { LiquidityScheme } from "./clearing/funds/funds.schema";
import { Ledger } from "./clearing/ledger";
import type { StandingFine } from "./compliance/fines";
import type { Contract } from "./contracts/contract";
import { Depot } from "./delivery/depot";
import type { ExchangeEvent } from "./events";
import { LiveOrders } from "./matching/live-orders";
import type { Order } from "./matching/order";
import { TimedOrders } from "./matching/timed-orders";
import type { Account, Club, Member, Owner } from "./members/member";
import type { SettlementPrice } from "./pricing/settlement-price";
import type { Commodity } from "./risk/commodity";
import type { MarginCall } from "./risk/member-risk";
import type { PositionAuction } from "./risk/position-auction";
import type { ScheduledSettings } from "./risk/risk-settings.schema";
import type { DealerLimit } from "./risk/sub-limits";
import type { Settings } from "./settings.schema";
import { SecuritiesMarket } from "./securities/market";

/** A live exchange follows the wall clock. A mock exchange has a clock that its operator can advance. */
export const MODES = ["live", "mock"] as const;
export type Mode = (typeof MODES)[number];

export interface Founding {
  mode: Mode;
  /** The business date. */
  date: string;
  now: number;
  settings: Settings;
}

/** Who sent the command in hand, and under which key. */
export interface Origin {
  userId: string;
  key: string;
}

/** All live state. Only `execute` changes it. */
export class Exchange {
  readonly mode: Mode;
  date: string;
  now: number;
  settings: Settings;
  haltReason: string | null = null;
  readonly calendar: Calendar;
  /** The last number that each series gave out. Whatever has no series of its own shares `record`. */
  readonly counters = { order: 0, trade: 0, priority: 0, ledgerEntry: 0, fine: 0, record: 0 };

  /** Live contracts and those awaiting launch, in listing order. */
  readonly contracts = new Map<string, Contract>();
  readonly retiredSymbols = new Set<string>();
  readonly members = new Map<string, Member>();
  readonly accounts = new Map<string, Account>();
  readonly owners = new Map<string, Owner>();
  readonly orders = new LiveOrders();
  readonly timedOrders = new TimedOrders();
  readonly ledger = new Ledger();

  riskRefreshedAt: number;
  /** In the order in which they will apply. */
  scheduledSettings: ScheduledSettings[] = [];
  readonly commodities = new Map<string, Commodity>();
  /** By user. Only dealers who have been given a limit are here. */
  readonly dealerLimits = new Map<string, DealerLimit>();
  readonly clubs = new Map<number, Club>();
  /** Margin calls that are not yet due, and auctions that are open, oldest first. */
  readonly openCalls = new Set<MarginCall>();
  readonly auctions = new Map<number, PositionAuction>();

  /** The settlement prices that the exchange has set for today, by symbol. */
  readonly setPrices = new Map<string, SettlementPrice>();

  settlementDay: SettlementDay = {
    cutOffAt: null,
    lateChargeAt: null,
    payOutAt: null,
    deliveryAt: null,
    marketOpened: false,
  };
  /** Instructions that are held or that a bank may yet answer, and demands that are unpaid, oldest first. */
  readonly instructions = new Map<number, BankInstruction>();
  readonly demands = new Map<number, Demand>();
  /** By the date from which each holds. */
  tariffs: Tariff[] = [];
  /** By commodity. */
  readonly schemes = new Map<string, LiquidityScheme>();
  /** Those that have yet to be assessed, by date and then by member. */
  readonly marginReports: MarginReport[] = [];
  /** Those that wait for a clearing participant, oldest first. */
  readonly custodyTrades = new Map<number, CustodyTrade>();

  readonly depot = new Depot();
  /** Those of this financial year and the last, oldest first. */
  readonly fines = new Map<number, StandingFine>();

  readonly securities = new SecuritiesMarket();

  // These belong to the command in hand.
  origin: Origin = { userId: "", key: "" };
  events: ExchangeEvent[] = [];
  readonly elected: Order[] = [];
  readonly traded = new Set<Contract>();
  readonly toReview = new Set<Member>();

  changes = new Changes();

  constructor({ mode, date, now, settings }: Founding) {
    this.mode = mode;
    this.date = date;
    this.now = this.riskRefreshedAt = now;
    this.settings = settings;
    this.calendar = new Calendar(settings.weekend);
  }

  emit(event: ExchangeEvent): void {
    this.events.push(event);
  }

  liveContracts(): Contract[] {
    return [...this.contracts.values()].filter((contract) => contract.status === "live");
  }

  /** Those whose sessions follow the timetable: live contracts, and the main board of each security. */
  timetabled(): Contract[] {
    return [...this.liveContracts(), ...this.securities.mainBoards()];
  }

  /** Why a contract may not trade, or null if it may. An option stops with its future. */
  haltOf(contract: Contract): string | null {
    return this.haltReason ?? contract.haltReason ?? contract.underlying?.haltReason ?? null;
  }

  /** Hands over what has changed, and starts afresh. */
  takeChanges(): Changes {
    const { changes } = this;
    for (const order of changes.orders) order.changed = false;
    this.changes = new Changes();
    return changes;
  }
}
