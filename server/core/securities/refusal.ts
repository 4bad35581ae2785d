import type { SuspensionCause } from "./events.schema";

export type SecuritiesOrderReason =
  | "not-for-commodities"
  | "not-on-board"
  | "protection-needed"
  | "protection-not-taken"
  | "one-market-type"
  | "yield-not-taken"
  | "contra-needed"
  | "extra-not-taken"
  | "field-not-amended"
  | "short-sale-terms";

/** `money` is in `currency`. */
export type SecuritiesRefusal =
  | { code: "no-securities" }
  | { code: "no-longer-open" }
  | { code: "terms-fixed"; symbol: string }
  | { code: "security-in-use"; symbol: string }
  | { code: "more-than-issued"; symbol: string; lots: number }
  | { code: "depository-stale"; id: string; symbol: string }
  | { code: "holding-locked"; id: string; symbol: string; lots: number }
  | { code: "depository-id-taken" }
  | { code: "board-closed"; symbol: string }
  | { code: "market-lot"; lots: number }
  | { code: "not-odd-lot"; lots: number }
  | { code: "parcel-too-small"; lots: number }
  | { code: "settlement-date"; from: string; to: string }
  | { code: "short-holding"; symbol: string; lots: number }
  | { code: "foreign-limit"; symbol: string; lots: number }
  | { code: "not-qualified"; name: string }
  | { code: "securities-suspended"; cause: SuspensionCause }
  | { code: "holds-securities"; name: string }
  | { code: "not-short-eligible"; symbol: string }
  | { code: "not-a-borrower" }
  | { code: "short-selling-banned"; date: string }
  | { code: "short-selling-suspended"; symbol: string }
  | { code: "uptick"; price: string }
  | { code: "order-bound" }
  | { code: "call-under-way"; symbol: string }
  | { code: "call-not-closed"; time: string }
  | { code: "call-side" }
  | { code: "call-price"; price: string }
  | { code: "call-barred" }
  | { code: "block-quantity"; lots: number }
  | { code: "block-not-better"; price: string }
  | { code: "block-too-late"; time: string }
  | { code: "not-extensible" }
  | { code: "consortium"; lots: number }
  | { code: "not-government" }
  | { code: "no-shortfall-to-buy"; lots: number }
  | { code: "buy-in-stage" }
  | { code: "not-cancellable" }
  | { code: "cancellation-too-late"; minutes: number }
  | { code: "cancellation-unagreed" }
  | { code: "cancellation-ground" }
  | { code: "funds-not-free"; money: string; currency: string }
  | { code: "margin-in-use"; amount: string }
  | { code: "no-demand" }
  | { code: "not-own-account" }
  | { code: "more-than-borrowed"; lots: number }
  | { code: "otc-parties" }
  | { code: "no-master-agreement" }
  | { code: "not-debt"; symbol: string }
  | { code: "repo-dates" }
  | { code: "repo-not-open" }
  | { code: "not-collateral"; symbol: string; lots: number }
  | { code: "roll-over-too-late"; date: string }
  | { code: "collateral-needed" }
  | { code: "repo-not-due"; date: string }
  | { code: "settlement-value"; money: string; currency: string };
