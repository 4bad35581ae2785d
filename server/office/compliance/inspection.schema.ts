import { z } from "zod";
import { breachSchema, MOST_BREACHES } from "@/server/core/compliance/fine.schema";
import { codeField, dateField, keyField, reasonField, textField } from "@/server/core/formats/fields";
import { longTextField, numberField } from "./fines.schema";

/** `closing` is never stored: it is one whose fines wait for a second person. */
export const inspectionStatusSchema = z.enum([
  "planned",
  "notified",
  "reported",
  "replied",
  "closing",
  "closed",
  "cancelled",
]);
export type InspectionStatus = z.infer<typeof inspectionStatusSchema>;

export const inspectionPlanSchema = z
  .strictObject({
    member: codeField,
    scope: reasonField,
    from: dateField,
    to: dateField,
    date: dateField,
    key: keyField,
  })
  .refine(({ from, to }) => from <= to, { path: ["to"], error: "before-start" });
export type InspectionPlan = z.infer<typeof inspectionPlanSchema>;

const ofInspection = z.strictObject({ id: numberField, key: keyField });

export const inspectionStepSchema = z.discriminatedUnion("step", [
  /** Gives notice of the visit or, given again, moves it. */
  ofInspection.extend({ step: z.literal("notify"), date: dateField }),
  ofInspection.extend({ step: z.literal("add-finding"), breach: breachSchema }),
  ofInspection.extend({ step: z.literal("remove-finding"), finding: numberField }),
  ofInspection.extend({ step: z.literal("report"), note: longTextField }),
  ofInspection.extend({ step: z.literal("cancel"), note: reasonField }),
]);
export type InspectionStep = z.infer<typeof inspectionStepSchema>;

export const inspectionReplySchema = ofInspection.extend({
  note: longTextField,
  findings: z.array(z.strictObject({ id: numberField, note: textField(2000) })).max(MOST_BREACHES),
  paper: z.uuid().optional(),
});
export type InspectionReply = z.infer<typeof inspectionReplySchema>;

export const inspectionClosingSchema = ofInspection.extend({
  /** The findings that stand. */
  upheld: z.array(numberField).max(MOST_BREACHES),
  note: longTextField,
});
export type InspectionClosing = z.infer<typeof inspectionClosingSchema>;
