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
