import { z } from "zod";
import { requiredTextField, takaOrZeroField, textField } from "../../formats/fields";

/** Reg. 25(9): a clearing member's account at the designated branch of a clearing bank. */
export const settlementAccountSchema = z.strictObject({
  bank: requiredTextField(100),
  routing: z.string().regex(/^\d{9}$/, "routing"),
  number: z.string().regex(/^\d{6,20}$/, "bank-account"),
});
export type SettlementAccount = z.infer<typeof settlementAccountSchema>;

/** Which of a bank's files an instruction is in: the debit, the margin or the credit file, or a delivery's own two. */
export const instructionKindSchema = z.enum(["pay-in", "margin", "pay-out", "delivery-pay-in", "delivery-pay-out"]);
export type InstructionKind = z.infer<typeof instructionKindSchema>;

export const CREDIT_KINDS: InstructionKind[] = ["pay-out", "delivery-pay-out"];

/**
 * A pay-out is `held` until its time, and a defaulter's `withheld`. `short` has had an answer for less than the whole.
 * A delivery's debit has `lapsed` if it was not met by the time of the pay-out.
 */
export const instructionStatusSchema = z.enum(["held", "withheld", "sent", "short", "paid", "lapsed"]);
export type InstructionStatus = z.infer<typeof instructionStatusSchema>;

/** `paid` is all that the bank has moved under the instruction so far, so a reply that is repeated moves nothing. */
export const bankReplySchema = z.strictObject({
  instruction: z.int().positive(),
  paid: takaOrZeroField,
  reference: textField(100),
});
export type BankReply = z.infer<typeof bankReplySchema>;
