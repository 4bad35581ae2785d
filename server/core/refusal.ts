import type { Session } from "./calendar/calendar.schema";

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
  | "quote-not-amended";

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

type ContractRefusal =
  | { code: "unknown-contract"; symbol: string }
  | { code: "symbol-taken"; symbol: string }
  | { code: "options-not-traded" }
  | { code: "tick-decimals"; most: number }
  | { code: "tenure"; months: number }
  | { code: "already-launched"; symbol: string }
  | { code: "open-interest"; symbol: string; lots: number }
  | { code: "unsettled-trades"; symbol: string };

type MemberRefusal =
  | { code: "unknown-member"; id: string }
  | { code: "unknown-account"; id: string }
  | { code: "clearing-member" }
  | { code: "not-a-broker" }
  | { code: "not-free"; amount: string; free: string }
  | { code: "balance-too-large"; most: string };

type TimeRefusal =
  | { code: "date-past"; date: string }
  | { code: "date-begun"; date: string }
  | { code: "not-trading-day"; date: string }
  | { code: "not-business-date"; date: string }
  | { code: "day-not-begun"; date: string }
  | { code: "still-trading"; symbol: string; session: Session }
  | { code: "expiry-open-interest"; symbol: string; lots: number }
  | { code: "mock-only" }
  | { code: "clock"; now: string };

/** Why a command was not carried out, with the figures that explain it. Prices and taka are decimal strings. */
export type Refusal = (
  OrderRefusal | ContractRefusal | MemberRefusal | TimeRefusal | { code: "duplicate"; id: string }
) & {
  /** In a mass quote, the contract whose quote was at fault. */
  quoteSymbol?: string;
};
