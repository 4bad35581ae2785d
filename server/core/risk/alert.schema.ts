import { z } from "zod";
import { levyKindSchema } from "../clearing/levy.schema";
import { morningStateSchema } from "../clearing/member-clearing";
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
  z.object({
    kind: z.literal("reduction-directed"),
    symbol: z.string(),
    side: z.enum(["long", "short"]),
    lots: z.number(),
    reason: z.string(),
  }),
  z.object({ kind: z.literal("auctioned"), ...position, askedLots: z.number() }),
  /** `amount` is the compensation received; negative for the defaulter, with the fine. */
  z.object({ kind: z.literal("torn-up"), ...position, price: z.string(), amount: taka }),
  z.object({ kind: z.literal("shortfall"), amount: taka, margin: taka }),
  z.object({ kind: z.literal("shortfall-paid"), amount: taka, left: taka }),
  z.object({ kind: z.literal("morning-state"), state: morningStateSchema, amount: taka, payIn: taka }),
  z.object({
    kind: z.literal("repeated-shortfall"),
    count: z.number(),
    measure: z.enum(["penal-deposit", "higher-margin"]),
    amount: taka,
    percent: z.string(),
    until: z.string(),
  }),
  /** A negative amount is paid to the member. */
  z.object({ kind: z.literal("levy"), levy: levyKindSchema, amount: taka, reference: z.string() }),
  z.object({ kind: z.literal("demand"), levy: levyKindSchema, amount: taka, dueOn: z.string() }),
  z.object({ kind: z.literal("collateral-realised"), issuer: z.string(), reference: z.string(), amount: taka }),
  z.object({ kind: z.literal("waterfall"), margin: taka, base: taka, fund: taka, left: taka }),
  z.object({ kind: z.literal("defaulter"), reason: z.string() }),
  /** With no account, the member itself is the associate. */
  z.object({ kind: z.literal("associate"), account: z.string().nullable(), name: z.string(), defaulter: z.string() }),
  z.object({
    kind: z.literal("clients-moved"),
    from: z.string(),
    to: z.string(),
    accounts: z.number(),
    brokers: z.number(),
  }),
]);
export type RiskAlert = z.infer<typeof riskAlertSchema>;
