// Colombo part 2. Both sides enter each deal, in terms that read the same from either side.
import { z } from "zod";
import {
  codeField,
  dateField,
  percentField,
  positiveDecimalField,
  requiredTextField,
  takaAmountField,
} from "../../formats/fields";
import { MAX_ORDER_LOTS } from "../../contracts/contract.schema";
import { quantityField } from "../security.schema";

export const parcelSchema = z.strictObject({ symbol: codeField, lots: quantityField });
export type Parcel = z.infer<typeof parcelSchema>;

const parcelsSchema = z
  .array(parcelSchema)
  .max(20)
  .refine((parcels) => new Set(parcels.map(({ symbol }) => symbol)).size === parcels.length, "repeated");

/** Money is in the currency of the securities. */
const loan = {
  purchasePrice: takaAmountField,
  ratePercent: percentField,
  repurchaseOn: dateField,
  repurchasePrice: takaAmountField,
};

const substitution = {
  effectiveOn: dateField,
  returned: parcelSchema,
  given: parcelSchema,
  /** B6(3): the written agreement to it. */
  document: requiredTextField(200),
};

const rollOver = { ...loan, additional: parcelsSchema };

export const dealSchema = z.discriminatedUnion("kind", [
  /** B3: a master repurchase agreement between the two accounts. */
  z.strictObject({ kind: z.literal("agreement"), signedOn: dateField }),
  z.strictObject({
    kind: z.literal("repo"),
    lender: codeField,
    settleOn: dateField,
    ...loan,
    collateral: parcelsSchema.min(1, "required"),
  }),
  z.strictObject({ kind: z.literal("substitution"), repo: z.int().positive(), ...substitution }),
  z.strictObject({ kind: z.literal("roll-over"), repo: z.int().positive(), ...rollOver }),
  z.strictObject({
    kind: z.literal("perpetual"),
    buyer: codeField,
    symbol: codeField,
    price: positiveDecimalField,
    lots: z.int().min(1).max(MAX_ORDER_LOTS),
    settlementValue: takaAmountField,
    yield: positiveDecimalField,
  }),
]);
export type Deal = z.infer<typeof dealSchema>;
export type DealOf<Kind extends Deal["kind"]> = Extract<Deal, { kind: Kind }>;

/** The two sides agree on `reference` beforehand, and it pairs their entries. */
export const entryFieldsSchema = z.strictObject({
  account: codeField,
  other: codeField,
  reference: requiredTextField(40),
  deal: dealSchema,
});
export type EntryFields = z.infer<typeof entryFieldsSchema>;

export const otcEntrySchema = entryFieldsSchema.extend({
  id: z.int(),
  member: z.string(),
  date: z.string(),
  status: z.enum(["waiting", "matched", "withdrawn", "mismatched", "refused", "lapsed"]),
  /** For a mismatch: the terms on which the two sides differed. */
  differing: z.array(z.string()),
});

/** Its id is the two accounts, in order, with a space between. */
export const agreementSchema = z.strictObject({
  id: z.string(),
  account: z.string(),
  other: z.string(),
  reference: z.string(),
  signedOn: z.string(),
});

export const repoSchema = z.strictObject({
  id: z.int(),
  reference: z.string(),
  lender: z.string(),
  borrower: z.string(),
  date: z.string(),
  settleOn: z.string(),
  currency: z.string(),
  ...loan,
  collateral: z.array(parcelSchema),
  /** `failed` is one whose securities were not there on its settlement date. */
  status: z.enum(["recorded", "open", "repurchased", "rolled-over", "defaulted", "failed"]),
  /** Agreed, and waiting for its day. */
  substitution: z.strictObject(substitution).nullable(),
  rollOver: z.strictObject(rollOver).nullable(),
  rolledFrom: z.int().nullable(),
});
