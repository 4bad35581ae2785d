import { z } from "zod";
import { dateField, positiveDecimalField, requiredTextField, takaField } from "../formats/fields";

/** Reg. 22(4), cash apart. */
export const marginKindSchema = z.enum([
  "fixed-deposit",
  "bank-guarantee",
  "government-security",
  "equity-1",
  "equity-2",
  "mutual-fund",
]);

/** Reg. 22(2)(e): the exchange's own shares are taken for the base minimum deposit alone. */
export const collateralKindSchema = z.enum([...marginKindSchema.options, "exchange-share"]);
export type CollateralKind = z.infer<typeof collateralKindSchema>;

/** These are worth their face, and the base minimum deposit takes them. */
export const BANK_KINDS: readonly CollateralKind[] = ["fixed-deposit", "bank-guarantee"];

/** What a deposit is for, and whose money it is. The three never mix (reg. 22(2)(f) and 60(4)). */
export const poolSchema = z.enum(["own", "clients", "base"]);
export type Pool = z.infer<typeof poolSchema>;

export const pledgeSchema = z.strictObject({
  pool: poolSchema,
  kind: collateralKindSchema,
  /** The bank, or the security's name, by which it is priced. */
  issuer: requiredTextField(100),
  reference: requiredTextField(100),
  /** One for a deposit or a guarantee, whose price is then its amount. */
  quantity: z.int().min(1).max(1_000_000_000),
  price: positiveDecimalField,
  maturityDate: dateField.nullable(),
});
export type Pledge = z.infer<typeof pledgeSchema>;

const cashFields = { pool: poolSchema, amount: takaField, reference: requiredTextField(100) };

export const collateralMovementSchema = z.discriminatedUnion("action", [
  z.strictObject({ action: z.literal("deposit-cash"), ...cashFields }),
  z.strictObject({ action: z.literal("withdraw-cash"), ...cashFields }),
  z.strictObject({ action: z.literal("pledge"), pledge: pledgeSchema }),
  z.strictObject({ action: z.literal("release"), id: z.int().positive() }),
]);
export type CollateralMovement = z.infer<typeof collateralMovementSchema>;

/** Reg. 22(4), note (i): the day's prices of securities, by the names that they were pledged under. */
export const securityPricesSchema = z
  .array(z.strictObject({ issuer: requiredTextField(100), price: positiveDecimalField }))
  .min(1)
  .max(10_000);
export type SecurityPrices = z.infer<typeof securityPricesSchema>;
