import { z } from "zod";
import { codeField, requiredTextField } from "../formats/fields";

/** Reg. 6 and 7. */
export const memberCategorySchema = z.enum(["trading", "self-clearing", "full-clearing", "clearing-participant"]);
export type MemberCategory = z.infer<typeof memberCategorySchema>;

export const enrolmentSchema = z.strictObject({
  id: codeField,
  name: requiredTextField(200),
  category: memberCategorySchema,
  /** Who settles a trading broker's trades. Null for every other category. */
  clearedBy: codeField.nullable(),
});
export type Enrolment = z.infer<typeof enrolmentSchema>;

export const accountKindSchema = z.enum(["client", "proprietary"]);
export type AccountKind = z.infer<typeof accountKindSchema>;

export const accountOpeningSchema = z.strictObject({
  /** The client code. */
  id: codeField,
  member: codeField,
  name: requiredTextField(200),
  kind: accountKindSchema,
  /** The unique client code, which tells owners apart across brokers. */
  ucc: codeField,
});
export type AccountOpening = z.infer<typeof accountOpeningSchema>;

/** A frozen account can only close its positions, and no money leaves it. A closed one can do nothing. */
export const accountStatusSchema = z.enum(["active", "frozen", "closed"]);
export type AccountStatus = z.infer<typeof accountStatusSchema>;

/** Reg. 60(1): a place from which these dealers may trade for the broker's own account. */
export const ownLocationSchema = z.strictObject({ address: requiredTextField(300), dealers: z.array(z.string()) });
export type OwnLocation = z.infer<typeof ownLocationSchema>;

/** Every field has a default, so that a new one needs no migration. */
export const membershipStateSchema = z.object({
  /** The first is the default location. Null leaves an own account that was opened directly to every dealer. */
  ownLocations: z.array(ownLocationSchema).nullable().default(null),
  /** Reg. 10: when a client code was last corrected. */
  correctedOn: z.string().nullable().default(null),
  /** The value of the trades that it moved. */
  correctedPaisa: z.number().default(0),
  surrenderedOn: z.string().nullable().default(null),
});
