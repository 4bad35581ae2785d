import { z } from "zod";
import { dateField, requiredTextField } from "@/server/core/formats/fields";
import { emailField } from "../notices/contact.schema";

/** What a broker issues to an account. */
export const ACCOUNT_KINDS = ["contract-note", "margin-statement", "ledger-statement", "annual-statement"] as const;
export type AccountKind = (typeof ACCOUNT_KINDS)[number];

/** What the exchange issues to a member, in the order of reg. 31. */
export const REPORT_KINDS = [
  "trade-report",
  "position-report",
  "obligation-report",
  "market-report",
  "margin-report",
] as const;

export const documentKindSchema = z.enum([...ACCOUNT_KINDS, ...REPORT_KINDS]);
export type DocumentKind = z.infer<typeof documentKindSchema>;

const SERIES: Record<DocumentKind, string> = {
  "contract-note": "CN",
  "margin-statement": "MS",
  "ledger-statement": "LS",
  "annual-statement": "AS",
  "trade-report": "TR",
  "position-report": "PR",
  "obligation-report": "OR",
  "market-report": "MK",
  "margin-report": "MR",
};

/** A document's number in full: "101/CN/2026-27/000123". */
export function referenceOf(document: { memberId: string; kind: string; year: number; number: number }): string {
  const { memberId, kind, year, number } = document;
  const series = SERIES[documentKindSchema.parse(kind)];
  return `${memberId}/${series}/${year}-${String(year + 1).slice(2)}/${String(number).padStart(6, "0")}`;
}

export const letterheadSchema = z.strictObject({
  registration: requiredTextField(100).nullable(),
  /** Reg. 103(2). */
  signatory: requiredTextField(100).nullable(),
  /** Reg. 105(3). */
  complaintsEmail: emailField.nullable(),
});
export type Letterhead = z.infer<typeof letterheadSchema>;

/** `opened` is by the client, in the portal. `signed-for` is a paper copy that the client has signed for. */
export const dispatchWaySchema = z.enum(["opened", "signed-for", "posted"]);
export type DispatchWay = z.infer<typeof dispatchWaySchema>;

export const dispatchSchema = z.strictObject({
  way: dispatchWaySchema.exclude(["opened"]),
  date: dateField,
  /** The consignment's number, or who signed. */
  reference: requiredTextField(100),
});
export type Dispatch = z.infer<typeof dispatchSchema>;
