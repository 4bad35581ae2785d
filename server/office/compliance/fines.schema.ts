import { z } from "zod";
import { breachFieldsSchema, checkFacts, reliefSchema } from "@/server/core/compliance/fine.schema";
import { codeField, keyField, requiredTextField } from "@/server/core/formats/fields";

/** The number of a fine, an inspection, a complaint or a meeting. */
export const numberField = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);

/** Unrefined, so that a form can pick from it. */
export const fineFieldsSchema = breachFieldsSchema.extend({
  member: codeField,
  /** The surveillance case that it comes from. */
  caseId: numberField.optional(),
  key: keyField,
});

export const fineRequestSchema = fineFieldsSchema.superRefine(checkFacts);
export type FineRequest = z.infer<typeof fineRequestSchema>;

export const reliefRequestSchema = reliefSchema.omit({ member: true }).extend({ key: keyField });
export type ReliefRequest = z.infer<typeof reliefRequestSchema>;

export const longTextField = requiredTextField(4000);

/** To lodge an appeal, or to dismiss it. */
export const appealSchema = z.strictObject({ id: numberField, grounds: longTextField, key: keyField });
export type Appeal = z.infer<typeof appealSchema>;
