// Reg. 47(3) and 48: the exchange's audits of warehouses, and when the next is due.
import { z } from "zod";
import { codeField, dateField, requiredTextField, textField } from "@/server/core/formats/fields";
import { addMonths } from "@/server/core/formats/time";

/** A `review` is of a provider. The rest are of one warehouse. */
export const auditKindSchema = z.enum(["independent", "in-house", "surprise", "review"]);
export const auditResultSchema = z.enum(["satisfactory", "qualified", "unsatisfactory"]);

export const auditFieldsSchema = z.strictObject({
  provider: codeField,
  warehouse: codeField.nullable(),
  kind: auditKindSchema,
  date: dateField,
  auditor: requiredTextField(200),
  result: auditResultSchema,
  findings: textField(2000),
  correctBy: dateField.nullable(),
});

export const auditSchema = auditFieldsSchema
  .refine(({ kind, warehouse }) => (kind === "review") === (warehouse === null), {
    path: ["warehouse"],
    error: "choice",
  })
  .refine(({ result, findings }) => result === "satisfactory" || findings !== "", {
    path: ["findings"],
    error: "required",
  })
  .refine(({ date, correctBy }) => (correctBy ?? date) >= date, { path: ["correctBy"], error: "before-start" });
export type Audit = z.infer<typeof auditSchema>;

const AUDITS_A_YEAR = 2;

/**
 * Reg. 47(3)(a), from the dates of a warehouse's independent audits. One that was accredited in the second half of a year
 * owes none by that year's end.
 */
export function auditDueOn(accreditedOn: string, audited: string[], today: string, months: number): string {
  const byGap = addMonths([accreditedOn, ...audited].sort().at(-1) ?? accreditedOn, months);
  const year = today.slice(0, 4);
  const thisYear = new Set(audited.filter((date) => date.startsWith(year))).size;
  const owing = accreditedOn < `${year}-07-01` && thisYear < AUDITS_A_YEAR;
  return owing && `${year}-12-31` < byGap ? `${year}-12-31` : byGap;
}
