import { z } from "zod";
import { requiredTextField, takaAmountField, takaOrZeroField } from "@/server/core/formats/fields";

/** Reg. 75(8): a decision can be appealed once, and the decision on appeal is `final`. */
export const claimStatusSchema = z.enum(["lodged", "decided", "appealed", "final"]);
export type ClaimStatus = z.infer<typeof claimStatusSchema>;

const groundsField = requiredTextField(2000);

/** Reg. 75(2)(b): the claimant undertakes to be bound by the trustees' decision. */
export const claimSchema = z.strictObject({
  amount: takaAmountField,
  grounds: groundsField,
  undertaking: z.boolean().refine(Boolean, "required"),
});

export const appealSchema = z.strictObject({ id: z.int32().positive(), grounds: groundsField });

/** Allowing nothing rejects the claim. */
export const claimDecisionSchema = appealSchema.extend({ amount: takaOrZeroField });

export const claimStepSchema = z.object({
  status: claimStatusSchema,
  date: z.string(),
  userId: z.string(),
  by: z.string(),
  amount: z.string().nullable(),
  grounds: z.string(),
});
export type ClaimStep = z.infer<typeof claimStepSchema>;
