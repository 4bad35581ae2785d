import { z } from "zod";
import { riskModeSchema } from "./risk.schema";

const taka = z.string();
/** A clearing member is told the name of its trading `broker`, and not which account it was. */
const position = {
  account: z.string().nullable(),
  broker: z.string().optional(),
  symbol: z.string(),
  lots: z.number(),
};

/** What a member and the risk desk are told. */
export const riskAlertSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("margin-level"), percent: z.number(), amount: taka, limit: taka }),
  z.object({ kind: z.literal("loss-level"), percent: z.number(), amount: taka, limit: taka }),
  z.object({ kind: z.literal("mode"), mode: riskModeSchema, used: taka, loss: taka, limit: taka }),
  z.object({ kind: z.literal("repeated-breach"), count: z.number(), days: z.number() }),
  z.object({ kind: z.literal("restriction"), mode: riskModeSchema, amount: taka, reason: z.string() }),
  z.object({ kind: z.literal("margin-call"), amount: taka, dueAt: z.number(), reason: z.string() }),
  z.object({ kind: z.enum(["call-met", "call-overdue", "call-withdrawn"]), amount: taka }),
  z.object({ kind: z.literal("base-deposit-short"), amount: taka }),
  z.object({ kind: z.literal("collateral-matured"), issuer: z.string(), reference: z.string(), amount: taka }),
  /** With no account, the broker's own limit. Lots are delta-adjusted, so they need not be whole. */
  z.object({
    kind: z.literal("position-limit"),
    account: z.string().nullable(),
    commodity: z.string(),
    options: z.boolean(),
    nearMonth: z.boolean(),
    lots: z.number(),
    limitLots: z.number(),
  }),
  z.object({
    kind: z.literal("devolvement"),
    account: z.string(),
    commodity: z.string(),
    expiry: z.string(),
    amount: taka,
  }),
  z.object({ kind: z.literal("squared-off"), lots: z.number(), askedLots: z.number(), reason: z.string() }),
  z.object({ kind: z.literal("auctioned"), ...position, askedLots: z.number() }),
  /** `amount` is the compensation received; negative for the defaulter, with the fine. */
  z.object({ kind: z.literal("torn-up"), ...position, price: z.string(), amount: taka }),
]);
export type RiskAlert = z.infer<typeof riskAlertSchema>;
