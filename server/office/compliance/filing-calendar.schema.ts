// Reg. 98(xvii), 100(13), 100(14) and 100(21): what a member files each period. The regulations leave the dates to the exchange.
import type { PeriodicKind } from "../warehousing/filing-calendar.schema";

export const MEMBER_FILINGS = [
  "annual-statements",
  "shareholding",
  "system-audit",
  "self-certification",
  "bank-reconciliation",
] as const;
export type MemberFiling = (typeof MEMBER_FILINGS)[number];

/** Each keeps the dates of one of the warehouse providers' returns. */
export const CALENDAR_OF: Record<MemberFiling, PeriodicKind> = {
  "annual-statements": "annual-statements",
  shareholding: "related-parties",
  "system-audit": "annual-statements",
  "self-certification": "compliance",
  "bank-reconciliation": "compliance",
};
