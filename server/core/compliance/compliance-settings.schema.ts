import { z } from "zod";
import { violationSchema } from "./schedule.schema";

/** The breaches that the system sees for itself. */
export const seenViolationSchema = violationSchema.extract([
  "position-limit",
  "client-code-modified",
  "net-worth-certificate",
  "net-worth-short",
]);

const days = z.int().min(1).max(250);

export const complianceSettingsSchema = z.strictObject({
  automaticFines: z.array(seenViolationSchema).max(seenViolationSchema.options.length),
  /** Annexure A: more instances than this in a financial year are "multiple". */
  fewInstances: z.int().min(1).max(100),
  /** The working days in which a member may appeal against a fine, and in which it replies to an inspection. */
  fineAppealDays: days,
  inspectionReplyDays: days,
  /** How many calendar days before a filing is due its member is reminded. */
  filingReminderDays: days,
  /** Reg. 105(3), in working days. */
  complaintDays: days,
  /** Reg. 59(7)(c). */
  committeeQuorumPercent: z.int().min(50).max(100),
  /** Reg. 18(3)(iii): whether a commodity that has no committee needs a recommendation too. */
  committeeAlwaysNeeded: z.boolean(),
});
export type ComplianceSettings = z.infer<typeof complianceSettingsSchema>;

export const DEFAULT_COMPLIANCE_SETTINGS: ComplianceSettings = {
  // Annexure A does not fine a correction that reg. 10 permits, so that is the exchange's choice.
  automaticFines: seenViolationSchema.exclude(["client-code-modified"]).options,
  fewInstances: 3,
  fineAppealDays: 30,
  inspectionReplyDays: 10,
  filingReminderDays: 14,
  complaintDays: 30,
  committeeQuorumPercent: 50,
  committeeAlwaysNeeded: false,
};
