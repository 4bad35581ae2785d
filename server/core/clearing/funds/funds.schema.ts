import { z } from "zod";
import {
  codeField,
  dateField,
  reasonField,
  requiredTextField,
  takaAmountField,
  takaOrZeroField,
} from "../../formats/fields";
import { fundSchema, levyKindSchema } from "../levy.schema";

/** What a member is asked for by a date, as against what is put straight into its obligation. */
export const demandKindSchema = levyKindSchema.extract([
  "enrolment-fee",
  "annual-fee",
  "guarantee-contribution",
  "protection-contribution",
]);
export type DemandKind = z.infer<typeof demandKindSchema>;

/** Reg. 70(2), 85(1)(a)(ii) and 85(1)(c): a call on one broker or, with none named, on each. */
export const fundCallSchema = z.strictObject({
  fund: fundSchema,
  member: codeField.nullable(),
  amount: takaAmountField,
  reason: reasonField,
});
export type FundCall = z.infer<typeof fundCallSchema>;

/** With a bank's reference, the money has come in by a transfer. Without one, it goes into the member's obligation. */
export const demandPaymentSchema = z.strictObject({
  member: codeField,
  demandId: z.int().positive(),
  reference: requiredTextField(100).nullable(),
});
export type DemandPayment = z.infer<typeof demandPaymentSchema>;

export const fundEntryKindSchema = z.enum([
  "exchange-contribution",
  "fund-income",
  "fund-loan",
  "fund-expense",
  "fund-loan-repaid",
]);

/** Money into or out of a fund that has nothing to do with a member. */
export const fundEntrySchema = z.strictObject({
  fund: fundSchema,
  entry: fundEntryKindSchema,
  amount: takaAmountField,
  reference: requiredTextField(100),
});
export type FundEntry = z.infer<typeof fundEntrySchema>;

/** Reg. 75: compensation to a defaulter's client. */
export const compensationSchema = z.strictObject({
  account: codeField,
  amount: takaAmountField,
  /** What had been paid on the account when this was worked out. */
  paid: takaOrZeroField,
  reference: requiredTextField(100),
});
export type Compensation = z.infer<typeof compensationSchema>;

/** Reg. 9(1)(n): what a market maker earns for the lots that its resting quotes trade in a commodity. */
export const liquiditySchemeSchema = z.strictObject({
  commodity: codeField,
  from: dateField,
  until: dateField,
  perLot: takaAmountField,
  /** A day with fewer lots earns nothing. */
  minimumLots: z.int().min(1).max(1_000_000_000),
  dailyCap: takaAmountField,
  /** The Commission's prior approval. */
  approval: requiredTextField(200),
});
export type LiquidityScheme = z.infer<typeof liquiditySchemeSchema>;
