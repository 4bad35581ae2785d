// What the journal records. Prices and taka are decimal strings, so an event reads the same after a contract changes.
import type { CalendarDay, ChangedHours, Session } from "./calendar/calendar.schema";
import type { Advance } from "./contracts/advance.schema";
import type { ClearingEvent } from "./clearing/events";
import type { ComplianceEvent } from "./compliance/fine.schema";
import type { ContractSpec, ContractStatus } from "./contracts/contract.schema";
import type { DepotEvent } from "./delivery/depot.schema";
import type { Side } from "./matching/book";
import type { ClosingMethod } from "./matching/closing-price";
import type { EndReason, OrderType, TimeInForce } from "./matching/order.schema";
import type { MembershipEvent } from "./members/events";
import type { Enrolment } from "./members/member.schema";
import type { Moneyness } from "./options/exercise";
import type { Instruction } from "./options/exercise.schema";
import type { SpotBasis } from "./pricing/pricing.schema";
import type { SettlementPrice } from "./pricing/settlement-price";
import type { RiskAlert } from "./risk/alert.schema";
import type { CollateralMovement } from "./risk/collateral.schema";
import type { RefreshCause } from "./risk/lot-risk.schema";
import type { ScheduledSettings } from "./risk/risk-settings.schema";
import type { AuctionBid, CommodityTerms, Relaxation, SubLimit } from "./risk/risk.schema";
import type { Settings } from "./settings.schema";
import type { TradeAnnulled } from "./surveillance/annulment.schema";
import type { SecuritiesEvent } from "./securities/events.schema";
import type { SideBoard } from "./securities/rules.schema";

/** Stored with each journal entry. Raise it when the meaning of a command or event changes. */
export const JOURNAL_VERSION = 1;

interface AboutOrder {
  at: number;
  orderId: number;
  member: string;
  account: string;
  symbol: string;
}

interface OrderSize {
  lots: number;
  price: string | null;
  disclosedLots: number;
  untilDate: string | null;
  untilAt: number | null;
}

export interface OrderAccepted extends AboutOrder, OrderSize {
  type: "order-accepted";
  side: Side;
  orderType: OrderType;
  tif: TimeInForce;
  trigger: string | null;
  minFillLots: number;
  /** The order that an amendment has ended, where a market gives each amendment a new id. */
  replaces?: number;
  /** Only for a short sale of a security. */
  short?: true;
}

/** When `requeued`, the order has left its queue and runs again as if new. */
export interface OrderAmended extends AboutOrder, OrderSize {
  type: "order-amended";
  shownLots: number;
  requeued: boolean;
}

export interface OrderEnded extends AboutOrder {
  type: "order-ended";
  reason: EndReason;
  price: string | null;
  filledLots: number;
}

export interface TradeParty {
  orderId: number;
  account: string;
  member: string;
  /** What is left of the order after this trade. */
  openLots: number;
}

/** Where a trade was made. Only the book makes prices. */
export type Board =
  | "book"
  | "position-auction"
  | "tear-up"
  | "devolvement"
  | "transfer"
  | "custody"
  | "correction"
  | "delivery"
  | "annulment"
  | SideBoard;

export interface TradeEvent {
  type: "trade";
  at: number;
  tradeId: number;
  symbol: string;
  board: Board;
  session: Session;
  price: string;
  lots: number;
  /** The size of the trade's value, whatever the price's sign. */
  value: string;
  currency: string;
  aggressor: Side | null;
  buy: TradeParty;
  sell: TradeParty;
}

export interface DayClosed {
  type: "day-closed";
  date: string;
  next: string;
  prices: { symbol: string; price: string }[];
  /** What each clearing member receives; negative for a pay-in. */
  obligations: { member: string; amount: string; currency: string }[];
}

type RiskEvent =
  | { type: "risk-alert"; at: number; member: string; alert: RiskAlert }
  | { type: "risk-refreshed"; setId: number; cause: RefreshCause }
  | { type: "margin-terms"; commodity: string; terms: CommodityTerms; reason: string }
  | ({ type: "settings-scheduled" } & ScheduledSettings)
  | ({ type: "settings-withdrawn" } & ScheduledSettings)
  | { type: "collateral-moved"; member: string; movement: CollateralMovement }
  | { type: "collateral-revalued"; count: number }
  | { type: "sub-limit-set"; member: string; limit: SubLimit }
  | { type: "club-changed"; clubId: number; dissolved: boolean }
  | { type: "hedge-limit-set"; member: string; account: string; commodity: string; lots: number; until: string }
  | ({ type: "band-relaxed" } & Relaxation)
  | { type: "strike-listed"; symbol: string; underlying: string }
  | {
      type: "auction-opened";
      id: number;
      symbol: string;
      side: Side;
      lots: number;
      low: string;
      high: string;
      closesAt: number;
    }
  | ({ type: "auction-bid"; member: string } & AuctionBid)
  | { type: "auction-closed"; id: number; symbol: string; lots: number };

export interface OptionExpired {
  type: "option-expired";
  symbol: string;
  /** The future's settlement price. */
  price: string;
  moneyness: Moneyness;
  openLots: number;
  /** Exercised. */
  lots: number;
  seed: string;
}

type ExpiryEvent =
  | { type: "spot-price"; commodity: string; price: string; method: SpotBasis["method"] }
  | ({ type: "settlement-price" } & SettlementPrice)
  | ({ type: "option-instruction"; member: string } & Instruction)
  | OptionExpired;

export type ExchangeEvent =
  | OrderAccepted
  | OrderAmended
  | OrderEnded
  | ({ type: "order-elected" } & AboutOrder)
  /** The order has taken the last place at its price: on resting, and with each new slice of an iceberg. */
  | { type: "order-queued"; orderId: number; price: string | null; shownLots: number }
  | TradeEvent
  | { type: "session"; at: number; symbol: string; session: Session }
  | { type: "opening-price"; symbol: string; price: string }
  | { type: "closing-price"; symbol: string; price: string; method: ClosingMethod }
  | {
      type: "band";
      symbol: string;
      band: { low: string; high: string } | null;
      widensAt: number | null;
      widened: boolean;
    }
  | { type: "halt"; at: number; symbol: string | null; reason: string | null }
  | { type: "clock-advanced"; at: number }
  | { type: "notice"; title: string; body: string }
  | { type: "contract-listed"; spec: ContractSpec }
  | { type: "contract-amended"; spec: ContractSpec; fields: (keyof ContractSpec)[]; reason: string; advance?: Advance }
  | { type: "contract-status"; symbol: string; status: ContractStatus; reason: string | null }
  | ({ type: "calendar-changed" } & CalendarDay)
  | ({ type: "hours-changed" } & ChangedHours)
  | { type: "settings-changed"; settings: Settings }
  | ({ type: "member-enrolled" } & Enrolment)
  | { type: "member-standing"; member: string; marketMaker: boolean; suspensionReason: string | null }
  | { type: "account-opened"; account: string; member: string }
  | { type: "cash-moved"; member: string; account: string; amount: string; currency: string }
  | MembershipEvent
  | RiskEvent
  | ExpiryEvent
  | ClearingEvent
  | DepotEvent
  | SecuritiesEvent
  | ComplianceEvent
  | TradeAnnulled
  | DayClosed;
