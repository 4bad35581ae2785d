import type { CalendarDay, ChangedHours } from "./calendar/calendar.schema";
import type { CustodyTrade } from "./clearing/back-office/custody-trades";
import type { MarginReport } from "./clearing/back-office/margin-reports";
import type { MarginLine } from "./clearing/back-office/margin-shortfall";
import type { BankInstruction } from "./clearing/bank/instructions";
import type { Tariff } from "./clearing/charges.schema";
import type { Demand } from "./clearing/funds/demands";
import type { LiquidityScheme } from "./clearing/funds/funds.schema";
import type { Balance, LedgerEntry } from "./clearing/ledger";
import type { BrokerObligation, Obligation } from "./clearing/obligations";
import type { Position } from "./clearing/position";
import type { Statement, StatementLine } from "./clearing/settlement";
import type { StandingFine } from "./compliance/fines";
import type { Contract } from "./contracts/contract";
import type { ContractDay } from "./contracts/contract-day";
import { Depot } from "./delivery/depot";
import type { Order } from "./matching/order";
import type { Account, Club, HedgeLimit, Member } from "./members/member";
import type { SettlementPrice } from "./pricing/settlement-price";
import type { PublishedSpot } from "./pricing/spot";
import type { Commodity } from "./risk/commodity";
import type { Collateral, MarginCall } from "./risk/member-risk";
import type { PositionAuction } from "./risk/position-auction";
import type { KeptRisk } from "./risk/refresh";
import type { Close } from "./risk/risk.schema";
import type { DealerLimit } from "./risk/sub-limits";
import type { Bargain } from "./securities/clearing/bargain";
import type { SecuritiesRecords } from "./securities/records.schema";
import type { Holding } from "./securities/security";
import { Shelves } from "./shelves";

/** What commands have changed or made since the engine last wrote to the tables. */
export class Changes {
  readonly orders: Order[] = [];
  readonly positions = new Set<Position>();
  readonly contracts = new Set<Contract>();
  readonly contractDays = new Set<ContractDay>();
  readonly members = new Set<Member>();
  readonly accounts = new Set<Account>();
  readonly balances = new Set<Balance>();
  readonly calendarDays = new Map<string, CalendarDay>();
  readonly changedHours = new Map<string, ChangedHours>();
  readonly commodities = new Set<Commodity>();
  readonly closes = new Map<string, Close & { commodity: string }>();
  readonly collateral = new Set<Collateral>();
  readonly marginCalls = new Set<MarginCall>();
  readonly dealerLimits = new Set<DealerLimit>();
  readonly clubs = new Set<Club>();
  readonly hedgeLimits = new Map<string, HedgeLimit>();
  readonly auctions = new Set<PositionAuction>();
  readonly settlementPrices = new Map<string, SettlementPrice>();
  readonly instructions = new Set<BankInstruction>();
  readonly demands = new Set<Demand>();
  readonly tariffs = new Map<string, Tariff>();
  readonly schemes = new Map<string, LiquidityScheme>();
  readonly marginReports = new Set<MarginReport>();
  readonly marginLines = new Set<MarginLine>();
  readonly custodyTrades = new Set<CustodyTrade>();
  readonly depot = new Depot();
  readonly securities = new Shelves<SecuritiesRecords>();
  readonly holdings = new Set<Holding>();
  readonly bargains = new Set<Bargain>();
  readonly fines = new Set<StandingFine>();

  /** The unique client codes that have become another's. */
  readonly mergedOwners: string[] = [];
  readonly riskParameters: KeptRisk[] = [];
  readonly spotPrices: PublishedSpot[] = [];
  readonly ledgerEntries: LedgerEntry[] = [];
  readonly statements: Statement[] = [];
  readonly statementLines: StatementLine[] = [];
  readonly brokerObligations: BrokerObligation[] = [];
  readonly obligations: Obligation[] = [];

  order(order: Order): void {
    if (order.changed) return;
    order.changed = true;
    this.orders.push(order);
  }
}
