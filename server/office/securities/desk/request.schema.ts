// What the exchange's staff need a second person for in the securities market. Each request is its command, with the
// names and figures that its reader needs.
import { z } from "zod";
import { EXCHANGE_INPUTS as INPUTS, subjectOf } from "@/server/core/securities/command.schema";
import { pledgeSchema } from "@/server/core/securities/records.schema";
import { rulesSchema } from "@/server/core/securities/rules.schema";
import { securityFieldsSchema } from "@/server/core/securities/security.schema";
import type { Permission } from "../../access/permissions";
import type { Effect } from "../../approvals/approval.schema";

const typed = <const Name extends keyof typeof INPUTS>(name: Name) => ({
  type: z.literal<`securities.${Name}`>(`securities.${name}`),
});

const settingRules = INPUTS["set-rules"].extend(typed("set-rules"));
const cancelling = INPUTS["cancel-trade"].extend(typed("cancel-trade"));
const reconciling = INPUTS.reconcile.extend(typed("reconcile"));

export const listingCommandSchema = z.discriminatedUnion("type", [
  INPUTS.list.extend(typed("list")),
  INPUTS.amend.extend(typed("amend")),
  INPUTS.delist.extend(typed("delist")),
]);
export type ListingCommand = z.infer<typeof listingCommandSchema>;

export const tradingCommandSchema = z.discriminatedUnion("type", [
  INPUTS["open-auction"].extend(typed("open-auction")),
  // Surveillance annuls from a case, with a second officer of its own.
  cancelling.extend({ ground: cancelling.shape.ground.exclude(["surveillance"]) }),
]);
export type TradingCommand = z.infer<typeof tradingCommandSchema>;

export const netLimitCommandSchema = INPUTS["set-net-limit"].extend(typed("set-net-limit"));
export const fundsCommandSchema = INPUTS["move-funds"].extend(typed("move-funds"));

export const marginCommandSchema = z.discriminatedUnion("type", [
  INPUTS["deposit-margin"].extend(typed("deposit-margin")),
  INPUTS.pledge.extend(typed("pledge")),
  INPUTS["verify-instrument"].extend(typed("verify-instrument")),
  INPUTS["decide-refund"].extend(typed("decide-refund")),
  INPUTS.realise.extend(typed("realise")),
]);
export type MarginCommand = z.infer<typeof marginCommandSchema>;

const brokerCommandSchema = z.discriminatedUnion("type", [
  netLimitCommandSchema,
  fundsCommandSchema,
  ...marginCommandSchema.options,
]);
/** The exchange's commands about one broker. */
export type BrokerCommand = z.infer<typeof brokerCommandSchema>;

const tradeSchema = z.object({
  symbol: z.string(),
  date: z.string(),
  lots: z.number(),
  price: z.string(),
  value: z.string(),
  currency: z.string(),
  buyerName: z.string(),
  sellerName: z.string(),
  /** In taka, and whose it is. */
  fee: z.string(),
  payerName: z.string(),
});
export type CancelledTrade = z.infer<typeof tradeSchema>;

const depositorySummarySchema = z.object({
  complete: z.boolean(),
  agreeing: z.number(),
  differing: z.number(),
  /** Of those that differ, the holdings that a complete file does not name. */
  leftOut: z.number(),
  unlisted: z.array(z.string()),
  unlistedRows: z.number().optional(),
  totals: z.array(z.object({ symbol: z.string(), from: z.number(), to: z.number() })),
  /** The holdings that become nothing, and then the largest differences. */
  shown: z.array(
    z.object({ account: z.string(), name: z.string(), symbol: z.string(), from: z.number(), to: z.number() }),
  ),
});
export type DepositorySummary = z.infer<typeof depositorySummarySchema>;

export const securitiesDeskRequestSchema = z.discriminatedUnion("kind", [
  /** With nothing before, it opens the market. */
  z.object({ kind: z.literal("securities-rules"), command: settingRules, before: rulesSchema.nullable() }),
  z.object({
    kind: z.literal("securities-listing"),
    command: listingCommandSchema,
    before: securityFieldsSchema.nullable(),
  }),
  z.object({
    kind: z.literal("securities-trading"),
    command: tradingCommandSchema,
    accountName: z.string().optional(),
    trade: tradeSchema.optional(),
  }),
  z.object({ kind: z.literal("securities-annulment"), command: cancelling, trade: tradeSchema }),
  z.object({
    kind: z.enum(["securities-net-limit", "securities-funds", "securities-margin"]),
    command: brokerCommandSchema,
    member: z.string(),
    memberName: z.string(),
    /** The instrument or the cash that the command names by a number. */
    pledge: pledgeSchema.optional(),
    amount: z.string().optional(),
  }),
  z.object({
    kind: z.literal("depository-file"),
    command: reconciling,
    sha256: z.string(),
    summary: depositorySummarySchema,
  }),
]);
export type SecuritiesDeskRequest = z.infer<typeof securitiesDeskRequestSchema>;
export type BrokerRequest = Extract<SecuritiesDeskRequest, { memberName: string }>;

export const SECURITIES_DESK_APPROVAL_PERMISSIONS: Record<SecuritiesDeskRequest["kind"], Permission> = {
  "securities-rules": "rules.change",
  "securities-listing": "contracts.manage",
  "securities-trading": "securities.manage",
  "securities-annulment": "surveillance.manage",
  "securities-net-limit": "securities.manage",
  "securities-funds": "clearing.manage",
  "securities-margin": "risk.manage",
  "depository-file": "clearing.manage",
};

export function securitiesDeskEffectOf({ kind, command }: SecuritiesDeskRequest): Effect {
  const subject = kind === "depository-file" ? "" : subjectOf(command);
  // A broker may have many payments and pledges waiting at once.
  const several = "member" in command && "reference" in command;
  return { command, subject, exclusive: !several };
}

export function isSecuritiesDeskRequest<Request extends { kind: string }>(
  request: Request,
): request is Extract<Request, SecuritiesDeskRequest> {
  return Object.hasOwn(SECURITIES_DESK_APPROVAL_PERMISSIONS, request.kind);
}
