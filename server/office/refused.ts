import type { Refusal } from "@/server/core/refusal";
import type { ConductRefusal } from "./compliance/refusal";

/** What the back office refuses, beside what the core does. */
export type OfficeRefusal =
  | ConductRefusal
  | { code: "not-found" }
  | { code: "unreadable-file"; count: number }
  | { code: "file-applied" }
  | { code: "staff-contact" }
  | { code: "no-email" }
  | { code: "no-trading-days" }
  | { code: "empty-period"; date: string }
  | { code: "dispatch-date"; first: string; last: string }
  | { code: "too-long-to-print"; rows: number; mostRows: number }
  | { code: "shared-contact"; name: string }
  | { code: "same-person" }
  | { code: "already-decided" }
  | { code: "already-requested" }
  | { code: "repeated-transfer"; reference: string }
  | { code: "bank-instrument" }
  | { code: "changed-meanwhile" }
  | { code: "draft-submitted" }
  | { code: "claim-too-late"; date: string }
  | { code: "claim-lodged" }
  | { code: "no-appeal" }
  | { code: "own-decision" }
  | { code: "claim-amount"; amount: string; most: string }
  | { code: "link-ended" }
  | { code: "throttled"; minutes: number }
  | { code: "wrong-password" }
  | { code: "wrong-code" }
  | { code: "email-taken"; email: string }
  | { code: "role-stands-alone"; role: "regulator" | "trustee" }
  | { code: "own-access" }
  | { code: "scope-beyond-user"; name: string }
  | { code: "feed-ahead"; last: number }
  | { code: "uncertified" }
  | { code: "not-your-form" }
  | { code: "dealer-location" }
  | { code: "too-many-connections"; count: number }
  | { code: "too-many-saved"; count: number }
  | { code: "list-exists"; name: string }
  | { code: "position-smaller"; lots: number }
  | { code: "not-a-later-expiry" }
  | { code: "form-sent" }
  | { code: "checks-failed" }
  | { code: "verification-needed" }
  | { code: "audit-ahead" }
  | { code: "visit-past" }
  | { code: "visit-ahead" }
  | { code: "inspection-over" }
  | { code: "consent-first" }
  | { code: "reviewed-change" }
  | { code: "document-too-large" }
  | { code: "not-a-document" }
  | { code: "not-a-photograph" }
  | { code: "channel-off" }
  | { code: "alert-moved" }
  | { code: "case-closed" }
  | { code: "case-waiting"; count: number }
  | { code: "outside-case" }
  | { code: "already-annulled" }
  | { code: "already-answered" }
  | { code: "reply-date-past" }
  | { code: "nothing-changed" };

export type AnyRefusal = Refusal | OfficeRefusal;

/** Carries a named refusal up to the API, rolling back any transaction on the way. */
export class Refused extends Error {
  constructor(readonly refusal: AnyRefusal) {
    super(`Refused: ${refusal.code}`);
  }
}

/** A row that is missing and a row that is someone else's look the same. */
export function found<T>(row: T | null | undefined): T {
  if (row === null || row === undefined) throw new Refused({ code: "not-found" });
  return row;
}
