import { z } from "zod";
import { codeField, reasonField, requiredTextField, takaAmountField, takaOrZeroField } from "../formats/fields";
import { FACTS, factsOf, violationSchema, type Fact } from "./schedule.schema";

/** Which facts an item takes is told by `factsOf`. */
export const breachFieldsSchema = z.strictObject({
  violation: violationSchema,
  /** Instances, clients, days or registers. */
  count: z.int().min(1).max(100_000).optional(),
  /** The money concerned. */
  base: takaAmountField.optional(),
  months: z.int().min(1).max(120).optional(),
  turnover: takaOrZeroField.optional(),
  /** Where the schedule leaves the figure open, the figure. Elsewhere, one that takes its place under reg. 107. */
  amount: takaAmountField.optional(),
  grounds: requiredTextField(2000),
});
export type Breach = z.infer<typeof breachFieldsSchema>;
export type BreachFacts = Omit<Breach, "grounds">;

export function missingFacts(breach: BreachFacts): Fact[] {
  return factsOf(breach.violation).filter((fact) => breach[fact] === undefined);
}

/** For a schema that holds a breach: it must give its item's facts, and no others. */
export function checkFacts(breach: BreachFacts, context: z.RefinementCtx): void {
  const taken = [...factsOf(breach.violation), "amount"];
  for (const fact of missingFacts(breach)) context.addIssue({ code: "custom", path: [fact], message: "required" });
  for (const fact of FACTS.filter((one) => breach[one] !== undefined && !taken.includes(one))) {
    context.addIssue({ code: "custom", path: [fact], message: "not-taken" });
  }
}

export const breachSchema = breachFieldsSchema.superRefine(checkFacts);

export const sanctionSchema = z.enum(["advice", "warning", "fine"]);

export const assessmentSchema = z.strictObject({
  sanction: sanctionSchema,
  amount: z.string(),
  /** What the schedule gives, where another amount has taken its place. */
  scheduled: z.string().nullable(),
  /** The member's instances of this violation in the month or the financial year, these included. */
  instance: z.int(),
});
export type Assessment = z.infer<typeof assessmentSchema>;

export const MOST_BREACHES = 60;

export const impositionSchema = z.strictObject({
  member: codeField,
  breaches: z.array(breachSchema).min(1).max(MOST_BREACHES),
  /** The total that was put to the second person. If other fines have since changed it, nothing is imposed. */
  quoted: z.string().optional(),
  caseId: z.int().optional(),
  inspectionId: z.int().optional(),
  /** Given by the system for a breach that it has seen, so that none is fined twice. */
  matter: z.string().optional(),
  /** For a count of days: the business date up to which it was made, and on which alone it may be imposed. */
  date: z.string().optional(),
});
export type Imposition = z.infer<typeof impositionSchema>;

/** A waiver gives money back and leaves the breach counted. A reversal gives back all that is left, and strikes it out. */
export const reliefKindSchema = z.enum(["waiver", "reversal"]);
export type ReliefKind = z.infer<typeof reliefKindSchema>;

export const reliefSchema = z.strictObject({
  member: codeField,
  fineId: z
    .int()
    .min(1)
    .max(2 ** 31 - 1),
  relief: reliefKindSchema,
  /** For a waiver of part. */
  amount: takaAmountField.optional(),
  reason: reasonField,
});
export type Relief = z.infer<typeof reliefSchema>;

export const impositionCommandSchema = impositionSchema.extend({ type: z.literal("compliance.impose") });
export const reliefCommandSchema = reliefSchema.extend({ type: z.literal("compliance.relieve") });
export const complianceCommandSchema = z.discriminatedUnion("type", [impositionCommandSchema, reliefCommandSchema]);
export type ComplianceCommand = z.infer<typeof complianceCommandSchema>;

/** What the close of a day saw. */
export const sightingSchema = z.strictObject({
  account: z.string().nullable(),
  commodity: z.string(),
  lots: z.number(),
  limitLots: z.number(),
});
export type Sighting = z.infer<typeof sightingSchema>;

/** A disciplinary action as it was imposed. Advice and warnings are kept as fines of nothing. */
export const fineSchema = z.strictObject({
  id: z.int(),
  member: z.string(),
  /** The business date, whose obligation it is in. */
  date: z.string(),
  /** The system's own have no grounds in words. */
  breach: breachFieldsSchema.extend({ grounds: z.string() }),
  sightings: z.array(sightingSchema),
  assessment: assessmentSchema,
  matter: z.string().nullable(),
  caseId: z.int().nullable(),
  inspectionId: z.int().nullable(),
});
export type Fine = z.infer<typeof fineSchema>;

export type ComplianceEvent =
  | { type: "fine-imposed"; member: string; fine: Fine }
  | { type: "fine-relieved"; member: string; fineId: number; relief: ReliefKind; amount: string; reason: string };

export type ComplianceRefusal =
  | { code: "fine-facts" }
  | { code: "fine-range"; needed: string; most: string }
  | { code: "fine-changed"; amount: string }
  | { code: "fined-automatically" }
  | { code: "already-fined" }
  | { code: "fine-closed" }
  | { code: "more-than-fine"; amount: string };
