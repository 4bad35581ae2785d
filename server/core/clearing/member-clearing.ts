import { z } from "zod";
import { settlementAccountSchema } from "./bank/bank.schema";
import { brokeragePlanSchema } from "./charges.schema";

const paisa = z.coerce.bigint().default(0n);
const dateOrNull = z.string().nullable().default(null);

/** Reg. 22(16)(g)(i) and (iii). */
export const morningStateSchema = z.enum(["square-off", "view-only"]);

/** A member's standing with the clearing house. Every field has a default, so that a new one needs no migration. */
export const clearingStateSchema = z.object({
  settlementAccount: settlementAccountSchema.nullable().default(null),
  plans: z.array(brokeragePlanSchema).default([]),
  usualPlan: z.string().nullable().default(null),

  /** Put on this member since the last close. They go into the next obligation of whoever clears for it. */
  penaltiesPaisa: paisa,
  otherDuesPaisa: paisa,
  /** Reg. 69(1)(c): this month's purchases and sales, and what earlier months of the quarter came to. */
  turnoverPaisa: paisa,
  protectionDuePaisa: paisa,

  /** What closed days have left it to pay; negative for a pay-out that no instruction covers. */
  owedPaisa: paisa,
  /** Of that, what is past its cut-off and so blocked; and what its clients, not its own account, brought about. */
  shortfallPaisa: paisa,
  clientsOwedPaisa: paisa,
  /** What it has not itself paid of today's pay-in. Using its deposits does not lessen this. */
  unmetPaisa: paisa,

  morning: morningStateSchema.nullable().default(null),
  /** The mornings in a row that it has begun with a view only. */
  viewOnlyDays: z.number().default(0),
  /** Its recent shortfalls at the cut-off, and the recent days that it ended with a pay-in unmet. */
  shortfalls: z.array(z.object({ date: z.string(), paisa })).default([]),
  defaults: z.array(z.string()).default([]),
  /** Reg. 22(10)(b). */
  measure: z.object({ until: z.string(), depositPaisa: paisa, marginPercent: z.string() }).nullable().default(null),
  /** The last day of a suspension that ends by itself. */
  suspendedUntil: dateOrNull,
  defaultedOn: dateOrNull,
});
