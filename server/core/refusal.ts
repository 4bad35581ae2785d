import type { Session } from "./calendar/calendar.schema";
import type { ComplianceRefusal } from "./compliance/fine.schema";
import type { DeliveryRefusal } from "./delivery/refusal";
import type { RiskMode } from "./risk/risk.schema";
import type { AnnulmentRefusal } from "./surveillance/annulment.schema";
import type { SecuritiesOrderReason, SecuritiesRefusal } from "./securities/refusal";

export type BadOrderReason =
  | "price-needed"
  | "price-not-taken"
  | "trigger-needed"
  | "trigger-not-taken"
  | "validity-not-taken"
  | "date-needed"
  | "time-needed"
  | "until-not-taken"
  | "disclosed-not-taken"
  | "minimum-above-quantity"
  | "quote-crossed"
  | "quote-repeated"
  | "quote-not-amended"
  | SecuritiesOrderReason;

type OrderRefusal =
  | { code: "bad-order"; reason: BadOrderReason }
  | { code: "quantity"; least: number }
  | { code: "max-order"; most: number }
  | { code: "tick"; tick: string }
  | { code: "price-band"; low: string; high: string }
  | { code: "disclosed"; least: number; most: number }
  | { code: "validity"; reason: "time-past" | "date-past" | "date-too-far"; limit: string }
  | { code: "session"; symbol: string; session: Session }
  | { code: "halted"; symbol: string; reason: string }
  | { code: "member-suspended"; name: string; reason: string }
  | { code: "not-market-maker" }
  | { code: "self-trade" }
  | { code: "not-open" }
  | { code: "client-margin"; needed: string; free: string };

type LimitRefusal =
  | { code: "client-limit"; needed: string; free: string }
  | { code: "member-margin"; limit: "exposure" | "sub-limit" | "own-funds"; needed: string; free: string }
  | { code: "dealer-limit"; limit: "order" | "day"; needed: string; free: string }
  | { code: "base-deposit"; amount: string }
  | { code: "view-only"; name: string }
  | { code: "risk-reduction"; mode: Exclude<RiskMode, "normal">; name: string }
  | {
      code: "position-limit";
      holder: "client" | "broker";
      scope: "futures" | "options" | "near-month";
      name: string;
      limitLots: number;
    };

type RiskRefusal =
  | { code: "unknown-commodity"; id: string }
  | { code: "history-not-past"; date: string }
  | { code: "not-a-clearer"; id: string }
  | { code: "unknown-collateral" }
  | { code: "collateral-not-accepted" }
  | { code: "collateral-matured"; date: string }
  | { code: "collateral-in-use"; needed: string; amount: string }
  | { code: "not-clients-money"; free: string }
  | { code: "call-unmet" }
  | { code: "unknown-call" }
  | { code: "already-clubbed"; name: string }
  | { code: "one-owner" }
  | { code: "one-broker" }
  | { code: "unknown-club" }
  | { code: "not-scheduled" }
  | { code: "not-relaxable"; symbol: string }
  | { code: "relaxation-step"; percent: string }
  | { code: "not-in-default"; name: string }
  | { code: "nothing-to-close" }
  | { code: "tool-out-of-order"; first: "square-off" | "auction" }
  | { code: "auction-under-way" }
  | { code: "auction-band"; low: string; high: string }
  | { code: "auction-closed" };

type ContractRefusal =
  | { code: "unknown-contract"; symbol: string }
  | { code: "symbol-taken"; symbol: string }
  | { code: "underlying"; symbol: string }
  | { code: "underlying-fixed"; symbol: string }
  | { code: "has-options"; symbol: string }
  | { code: "tick-decimals"; most: number }
  | { code: "tenure"; months: number }
  | { code: "not-earlier"; date: string }
  | { code: "short-notice"; days: number; date: string }
  | { code: "series-merge"; symbol: string }
  | { code: "already-launched"; symbol: string }
  | { code: "open-interest"; symbol: string; lots: number }
  | { code: "unsettled-trades"; symbol: string };

type MemberRefusal =
  | { code: "unknown-member"; id: string }
  | { code: "unknown-account"; id: string }
  | { code: "clearing-member" }
  | { code: "not-a-broker" }
  | { code: "surrendered"; name: string }
  | { code: "account-frozen"; name: string }
  | { code: "account-closed"; name: string }
  | { code: "account-in-use"; name: string }
  | { code: "account-balance"; name: string; amount: string }
  | { code: "same-status"; name: string }
  | { code: "own-location" }
  | { code: "dues-pending"; name: string; amount: string }
  | { code: "still-clearing"; name: string }
  | { code: "still-settling"; name: string }
  | { code: "clearer-has-no-room"; name: string; needed: string }
  | { code: "corrected-this-quarter"; date: string }
  | { code: "correction-too-late" }
  | { code: "custodial-trade"; name: string }
  | { code: "not-free"; amount: string; free: string }
  | { code: "balance-too-large"; most: string };

type ExpiryRefusal =
  | { code: "no-quorum"; count: number; least: number }
  | { code: "poll-closed" }
  | { code: "price-too-large"; symbol: string; high: string }
  | { code: "price-not-settable"; symbol: string }
  | { code: "no-final-price"; symbol: string }
  | { code: "not-exercisable"; symbol: string }
  | { code: "not-held"; symbol: string; lots: number };

type ClearingRefusal =
  | { code: "brokerage-cap"; futures: string; options: string }
  | { code: "too-many-plans"; most: number }
  | { code: "unknown-plan"; name: string }
  | { code: "plan-in-use"; name: string; count: number }
  | { code: "instruction-closed"; id: number }
  | { code: "reply-amount"; id: number; paid: string; amount: string }
  | { code: "no-pay-out-held" }
  | { code: "pay-in-awaited"; name: string }
  | { code: "no-shortfall"; name: string }
  | { code: "pledges-first" }
  | { code: "fund-short"; free: string }
  | { code: "more-than-owed"; amount: string }
  | { code: "in-arrears"; name: string; amount: string }
  | { code: "defaulter"; name: string }
  | { code: "not-a-defaulter"; name: string }
  | { code: "nothing-to-move" }
  | { code: "unknown-demand" }
  | { code: "claim-cap"; free: string }
  | { code: "claim-paid" }
  | { code: "ends-before-start" };

type BackOfficeRefusal =
  | { code: "nothing-to-transfer" }
  | { code: "not-transferable"; name: string; purpose: string; free: string }
  | { code: "more-than-debit"; amount: string }
  | { code: "more-than-fined"; amount: string }
  | { code: "more-than-due"; amount: string }
  | { code: "no-open-report"; date: string }
  | { code: "already-reported"; date: string }
  | { code: "no-custodian" }
  | { code: "not-a-custodian" }
  | { code: "not-waiting" };

type TimeRefusal =
  | { code: "date-past"; date: string }
  | { code: "date-begun"; date: string }
  | { code: "not-trading-day"; date: string }
  | { code: "not-business-date"; date: string }
  | { code: "day-not-begun"; date: string }
  | { code: "still-trading"; symbol: string; session: Session }
  | { code: "mock-only" }
  | { code: "clock"; now: string };

/** Why a command was not carried out, with the figures that explain it. Prices and taka are decimal strings. */
export type Refusal = (
  | OrderRefusal
  | LimitRefusal
  | RiskRefusal
  | ContractRefusal
  | MemberRefusal
  | ExpiryRefusal
  | ClearingRefusal
  | BackOfficeRefusal
  | DeliveryRefusal
  | ComplianceRefusal
  | AnnulmentRefusal
  | SecuritiesRefusal
  | TimeRefusal
  | { code: "duplicate"; id: string }
) & {
  /** In a mass quote, the contract whose quote was at fault. */
  quoteSymbol?: string;
};
