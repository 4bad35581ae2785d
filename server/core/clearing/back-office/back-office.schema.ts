import { z } from "zod";
import {
  codeField,
  dateField,
  requiredTextField,
  takaAmountField,
  takaOrZeroField,
  textField,
} from "../../formats/fields";

const bankReference = requiredTextField(100);

/** Reg. 25(9)(c)(iii): the only purposes for which money may leave the client bank account for the broker's own. */
export const PURPOSES = ["brokerage", "tax", "penalties", "debit"] as const;
export type Purpose = (typeof PURPOSES)[number];

export const MOST_TRANSFER_LINES = 2000;

export const transferLineSchema = z.strictObject({
  account: codeField,
  brokerage: takaOrZeroField,
  tax: takaOrZeroField,
  /** Margin penalties that were passed on. */
  penalties: takaOrZeroField,
  /** A debit balance that the broker met, and the client has since made good. */
  debit: takaOrZeroField,
});
export type TransferLine = z.infer<typeof transferLineSchema>;

export const clientTransferSchema = z.strictObject({
  member: codeField,
  lines: z
    .array(transferLineSchema)
    .min(1)
    .max(MOST_TRANSFER_LINES)
    .refine((lines) => new Set(lines.map((line) => line.account)).size === lines.length, "repeated"),
  reference: bankReference,
});
export type ClientTransfer = z.infer<typeof clientTransferSchema>;

/** The broker's own money, put into the client bank account for a client who is in debit. */
export const debitMeetingSchema = z.strictObject({
  member: codeField,
  account: codeField,
  amount: takaAmountField,
  reference: bankReference,
});
export type DebitMeeting = z.infer<typeof debitMeetingSchema>;

export const marginReportKeySchema = z.strictObject({ member: codeField, date: dateField });
export type MarginReportKey = z.infer<typeof marginReportKeySchema>;

export const collectionSchema = z.strictObject({ upfront: takaOrZeroField, other: takaOrZeroField });

/** What was collected from one client, where the ledger does not show it. Null goes back to the ledger's figures. */
export const marginCorrectionSchema = marginReportKeySchema.extend({
  account: codeField,
  collected: collectionSchema.nullable(),
});
export type MarginCorrection = z.infer<typeof marginCorrectionSchema>;

export const penaltyPassingSchema = z.strictObject({ member: codeField, account: codeField, amount: takaAmountField });
export type PenaltyPassing = z.infer<typeof penaltyPassingSchema>;

/** Reg. 26. Null ends the arrangement. */
export const custodyAppointmentSchema = z.strictObject({
  member: codeField,
  account: codeField,
  custodian: codeField.nullable(),
});
export type CustodyAppointment = z.infer<typeof custodyAppointmentSchema>;

export const custodyStatusSchema = z.enum(["waiting", "confirmed", "rejected", "lapsed"]);
export type CustodyStatus = z.infer<typeof custodyStatusSchema>;

export const MOST_DECIDED_TRADES = 500;

export const custodyDecisionSchema = z.strictObject({
  /** The clearing participant. */
  member: codeField,
  ids: z
    .array(z.int().positive())
    .min(1)
    .max(MOST_DECIDED_TRADES)
    .refine((ids) => new Set(ids).size === ids.length, "repeated"),
  decision: custodyStatusSchema.extract(["confirmed", "rejected"]),
  /** For the broker to read. */
  note: textField(500),
});
export type CustodyDecision = z.infer<typeof custodyDecisionSchema>;
