import { z } from "zod";
import {
  codeField,
  dateField,
  keyField,
  reasonField,
  requiredTextField,
  takaAmountField,
} from "@/server/core/formats/fields";

export const caseStatusSchema = z.enum(["open", "escalated", "closed"]);

export const CASE_VIEWS = ["open", "own", "closed", "all"] as const;
export const caseViewSchema = z.enum(CASE_VIEWS);

export const ESCALATIONS = ["regulatory-officer", "disciplinary-committee", "commission"] as const;
export const OUTCOMES = ["no-breach", "advice", "action-taken", "referred"] as const;

export const caseIdField = z.int32().positive();
export const titleField = requiredTextField(150);
export const letterField = requiredTextField(5000);

export const caseOpeningSchema = z
  .strictObject({
    title: titleField,
    alertIds: z.array(caseIdField).max(100).default([]),
    /** Whom it is about, beside its alerts' accounts. */
    accounts: z.array(codeField).max(100).default([]),
    key: keyField,
  })
  .refine(({ alertIds, accounts }) => alertIds.length + accounts.length > 0, { path: ["accounts"], error: "account" });

const reasoned = { reason: reasonField };

/** What an officer says or settles in a case. None of it leaves the desk. */
export const caseStepSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("note"), text: letterField }),
  z.strictObject({ kind: z.literal("assigned"), userId: requiredTextField(100) }),
  z.strictObject({ kind: z.literal("alert-added"), alertId: caseIdField }),
  z.strictObject({ kind: z.literal("account-added"), account: codeField }),
  z.strictObject({ kind: z.literal("escalated"), to: z.enum(ESCALATIONS), ...reasoned }),
  z.strictObject({ kind: z.literal("closed"), outcome: z.enum(OUTCOMES), ...reasoned }),
  z.strictObject({ kind: z.literal("reopened"), ...reasoned }),
]);
export type CaseStep = z.infer<typeof caseStepSchema>;

/** What a case does to the market. The last three wait for a second person. */
export const caseActionSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.enum(["halt", "resume"]), symbol: codeField, ...reasoned }),
  z.strictObject({ kind: z.enum(["suspend", "reinstate"]), member: codeField, ...reasoned }),
  z.strictObject({
    kind: z.literal("club"),
    name: requiredTextField(100),
    accounts: z.array(codeField).min(2).max(500),
    ...reasoned,
  }),
  z.strictObject({ kind: z.literal("annul"), tradeId: z.int().positive(), ...reasoned }),
  z.strictObject({ kind: z.literal("fine"), member: codeField, amount: takaAmountField, ...reasoned }),
]);
export type CaseAction = z.infer<typeof caseActionSchema>;

export const querySchema = z.strictObject({
  member: codeField,
  subject: titleField,
  question: letterField,
  dueOn: dateField,
  /** Sends the broker those of the case's orders that are its own. */
  withOrders: z.boolean(),
});

/** Entries are kept for good, so a kind only ever gains optional fields. */
export const caseEntrySchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("opened") }),
  z.object({ kind: z.enum(["queried", "replied"]), queryId: z.string(), member: z.string(), subject: z.string() }),
  ...caseStepSchema.options,
  ...caseActionSchema.options,
]);
export type CaseEntry = z.infer<typeof caseEntrySchema>;

export const CASE_NOTICES = [
  z.object({ kind: z.enum(["case-assigned", "case-escalated"]), caseId: z.number(), title: z.string() }),
  z.object({ kind: z.literal("query-sent"), subject: z.string(), dueDate: z.string() }),
  z.object({ kind: z.literal("query-answered"), caseId: z.number(), member: z.string(), subject: z.string() }),
  z.object({
    kind: z.literal("trade-annulled"),
    account: z.string(),
    tradeId: z.number(),
    date: z.string(),
    symbol: z.string(),
    side: z.string(),
    lots: z.number(),
    price: z.string(),
    reason: z.string(),
  }),
] as const;
