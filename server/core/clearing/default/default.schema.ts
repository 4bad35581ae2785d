import { z } from "zod";
import { codeField, reasonField, requiredTextField, takaAmountField } from "../../formats/fields";

export const memberReasonSchema = z.strictObject({ member: codeField, reason: reasonField });
export type MemberReason = z.infer<typeof memberReasonSchema>;

/** What a pledge fetched when it was sold or invoked. */
export const realisationSchema = z.strictObject({
  member: codeField,
  collateralId: z.int().positive(),
  amount: takaAmountField,
  reference: requiredTextField(100),
});
export type Realisation = z.infer<typeof realisationSchema>;

/** Money that has come in from a member in default, other than through its bank's files. */
export const recoverySchema = realisationSchema.omit({ collateralId: true });
export type Recovery = z.infer<typeof recoverySchema>;

/** Reg. 34(5)(b). An associate that is a member, or has an account at any broker, is named by it too. */
export const associateSchema = z.strictObject({
  name: requiredTextField(200),
  relation: z.enum(["controls", "is-controlled", "shares-director"]),
  member: codeField.nullable(),
  account: codeField.nullable(),
});
export type Associate = z.infer<typeof associateSchema>;

export const declarationSchema = memberReasonSchema.extend({ associates: z.array(associateSchema).max(100) });
export type Declaration = z.infer<typeof declarationSchema>;

/** Moves a defaulter's clients to another broker, and the trading brokers that it clears for to another clearer. */
export const portingSchema = z.strictObject({
  member: codeField,
  to: codeField,
  accounts: z.array(codeField).max(100_000),
  brokers: z.array(codeField).max(1000),
  /** The share of each client's money that the defaulter's client bank account has paid over. */
  cashPercent: z.int().min(0).max(100),
  reason: reasonField,
});
export type Porting = z.infer<typeof portingSchema>;
