// The risk requests that wait for a second person. Each keeps the names and former values that its reader needs.
import { z } from "zod";
import { collateralMovementSchema, pledgeSchema, securityPricesSchema } from "@/server/core/risk/collateral.schema";
import { riskSettingsSchema, scheduledSettingsSchema } from "@/server/core/risk/risk-settings.schema";
import * as asked from "@/server/core/risk/risk.schema";
import type { Permission } from "../access/permissions";
import type { Effect } from "../approvals/approval.schema";

const name = z.string();
const reason = z.string();

export const riskRequestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("margin-terms"),
    commodity: z.string(),
    commodityName: name,
    terms: asked.commodityTermsSchema,
    before: asked.commodityTermsSchema,
    reason,
  }),
  z.object({
    kind: z.literal("risk-settings"),
    change: riskSettingsSchema.partial(),
    before: riskSettingsSchema.partial(),
    /** Without it, the change applies on approval. */
    from: z.string().optional(),
    reason,
  }),
  scheduledSettingsSchema.extend({ kind: z.literal("settings-withdrawal") }),
  z.object({ kind: z.literal("security-prices"), prices: securityPricesSchema, before: securityPricesSchema }),
  asked.relaxationSchema.extend({ kind: z.literal("relaxation") }),
  asked.clubbingSchema.extend({ kind: z.literal("clubbing"), accountNames: z.array(name) }),
  z.object({ kind: z.literal("club-dissolution"), clubId: z.int(), name, reason }),
  asked.hedgeLimitSchema.extend({ kind: z.literal("hedge-limit"), accountName: name, commodityName: name }),
  asked.restrictionSchema.extend({
    kind: z.literal("restriction"),
    memberName: name,
    before: asked.restrictionSchema.pick({ mode: true, blocked: true }),
  }),
  asked.squareOffSchema.extend({ kind: z.literal("square-off"), memberName: name, accountName: name.nullable() }),
  asked.auctionTermsSchema.extend({ kind: z.literal("position-auction"), memberName: name, accountName: name }),
  asked.tearUpSchema.extend({ kind: z.literal("reduction"), memberName: name, accountName: name }),
  asked.tearUpSchema.extend({
    kind: z.literal("tear-up"),
    memberName: name,
    accountName: name,
    cost: z.object({ price: z.string(), compensation: z.string(), fine: z.string() }),
  }),
  z.object({
    kind: z.literal("sub-limit"),
    member: z.string(),
    name,
    limit: asked.subLimitSchema,
    before: asked.subLimitSchema,
  }),
  z.object({
    kind: z.literal("collateral"),
    member: z.string(),
    memberName: name,
    movement: collateralMovementSchema,
    /** What a release gives back. */
    released: pledgeSchema.nullable(),
  }),
]);
export type RiskRequest = z.infer<typeof riskRequestSchema>;

export const RISK_APPROVAL_PERMISSIONS: Record<RiskRequest["kind"], Permission> = {
  "margin-terms": "risk.manage",
  "risk-settings": "risk.manage",
  "settings-withdrawal": "risk.manage",
  "security-prices": "risk.manage",
  relaxation: "risk.manage",
  clubbing: "risk.manage",
  "club-dissolution": "risk.manage",
  "hedge-limit": "risk.manage",
  restriction: "risk.manage",
  "square-off": "risk.manage",
  "position-auction": "risk.manage",
  reduction: "risk.manage",
  "tear-up": "risk.manage",
  "sub-limit": "limits.manage",
  collateral: "risk.manage",
};

const alone = (subject: string, command: Effect["command"]): Effect => ({ command, subject, exclusive: true });

export function riskEffectOf(request: RiskRequest): Effect {
  switch (request.kind) {
    case "margin-terms": {
      const { commodity, terms, reason } = request;
      return alone(commodity, { type: "risk.set-terms", commodity, terms, reason });
    }
    case "risk-settings": {
      const { change, from, reason } = request;
      return alone(
        "",
        from ? { type: "risk.schedule-settings", change, from, reason } : { type: "settings.change", change },
      );
    }
    case "settings-withdrawal":
      return alone(request.from, { type: "risk.withdraw-settings", id: request.id, reason: request.reason });
    case "security-prices":
      return alone("", { type: "risk.revalue-securities", prices: request.prices });
    case "relaxation": {
      const { kind, ...relaxation } = request;
      return alone(relaxation.symbol, { type: "risk.relax-band", ...relaxation });
    }
    case "clubbing": {
      const { kind, accountNames, ...clubbing } = request;
      return alone(clubbing.name, { type: "risk.club", ...clubbing });
    }
    case "club-dissolution":
      return alone(request.name, { type: "risk.dissolve-club", clubId: request.clubId, reason: request.reason });
    case "hedge-limit": {
      const { kind, accountName, commodityName, ...grant } = request;
      return alone(`${grant.account} ${grant.commodity}`, { type: "risk.grant-hedge-limit", ...grant });
    }
    case "restriction": {
      const { kind, memberName, before, ...restriction } = request;
      return alone(restriction.member, { type: "risk.restrict", ...restriction });
    }
    case "square-off": {
      const { kind, memberName, accountName, ...terms } = request;
      return alone(terms.member, { type: "risk.square-off", ...terms });
    }
    case "position-auction": {
      const { kind, memberName, accountName, ...terms } = request;
      return alone(`${terms.account} ${terms.symbol}`, { type: "risk.open-auction", ...terms });
    }
    case "reduction": {
      const { kind, memberName, accountName, ...terms } = request;
      return alone(`${terms.account} ${terms.symbol}`, { type: "risk.direct-reduction", ...terms });
    }
    case "tear-up": {
      const { kind, memberName, accountName, cost, ...terms } = request;
      return alone(`${terms.account} ${terms.symbol}`, { type: "risk.tear-up", ...terms });
    }
    case "sub-limit": {
      const { member, limit, name } = request;
      return alone(limit.of === "account" ? limit.account : name, { type: "risk.set-sub-limit", member, limit });
    }
    case "collateral": {
      const { member, movement } = request;
      const command = { type: "risk.move-collateral", member, movement } as const;
      return { command, subject: member, exclusive: false, decidedByExchange: true };
    }
  }
}
