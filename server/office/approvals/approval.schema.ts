// The changes that need a second person. To add one: a request here, its permission, and its command.
import { z } from "zod";
import { cashMovementSchema } from "@/server/core/clearing/cash.schema";
import type { Command } from "@/server/core/commands";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { membershipSettingsSchema } from "@/server/core/members/membership-settings.schema";
import { settingsChangeSchema } from "@/server/core/settings.schema";
import { annulmentSchema } from "@/server/core/surveillance/annulment.schema";
import type { Permission } from "../access/permissions";
import {
  CLEARING_APPROVAL_PERMISSIONS,
  clearingEffectOf,
  clearingRequestSchema,
  isClearingRequest,
} from "../clearing/clearing-request.schema";
import { listingAdviceSchema } from "../committees/committee.schema";
import {
  COMPLIANCE_APPROVAL_PERMISSIONS,
  complianceEffectOf,
  complianceRequestSchema,
  isComplianceRequest,
} from "../compliance/request.schema";
import {
  DELIVERY_APPROVAL_PERMISSIONS,
  deliveryEffectOf,
  deliveryRequestSchema,
  isDeliveryRequest,
} from "../delivery/request.schema";
import { historyRequestSchema } from "../imports/import.schema";
import { priceRequestSchema, spotFileRequestSchema } from "../pricing/price-request.schema";
import { RISK_APPROVAL_PERMISSIONS, riskEffectOf, riskRequestSchema } from "../risk/risk-request.schema";
import {
  isSecuritiesDeskRequest,
  SECURITIES_DESK_APPROVAL_PERMISSIONS,
  securitiesDeskEffectOf,
  securitiesDeskRequestSchema,
} from "../securities/desk/request.schema";
import { clientMoneyRequestSchema } from "../securities/broker/money-request.schema";

/** `before` is what the requester saw, kept so that the second person sees what would change. */
export const approvalRequestSchema = z.discriminatedUnion("kind", [
  ...riskRequestSchema.options,
  ...priceRequestSchema.options,
  ...securitiesDeskRequestSchema.options,
  ...clearingRequestSchema.options,
  ...deliveryRequestSchema.options,
  ...complianceRequestSchema.options,
  historyRequestSchema,
  spotFileRequestSchema,
  clientMoneyRequestSchema,
  z.object({ kind: z.literal("contract-listing"), spec: contractFieldsSchema, advice: listingAdviceSchema.optional() }),
  z.object({
    kind: z.literal("contract-amendment"),
    spec: contractFieldsSchema,
    before: contractFieldsSchema,
    reason: z.string(),
    commissionApproval: z.string().optional(),
  }),
  z.object({ kind: z.literal("contract-delisting"), symbol: z.string(), reason: z.string() }),
  z.object({
    kind: z.literal("settings"),
    change: settingsChangeSchema,
    before: settingsChangeSchema,
    reason: z.string(),
  }),
  z.object({
    kind: z.literal("membership-settings"),
    change: membershipSettingsSchema.partial(),
    before: membershipSettingsSchema.partial(),
    reason: z.string(),
  }),
  z.object({
    kind: z.literal("market-maker"),
    member: z.string(),
    memberName: z.string(),
    enabled: z.boolean(),
    reason: z.string(),
  }),
  z.object({ kind: z.literal("annulment"), annulment: annulmentSchema, buyerName: z.string(), sellerName: z.string() }),
  z.object({ kind: z.literal("cash"), member: z.string(), accountName: z.string(), movement: cashMovementSchema }),
]);
export type ApprovalRequest = z.infer<typeof approvalRequestSchema>;
export type ApprovalKind = ApprovalRequest["kind"];

/** `approved` is on its way to the engine, which leaves it `applied` or `refused`. */
export const approvalStatusSchema = z.enum(["pending", "approved", "applied", "refused", "rejected", "withdrawn"]);
export type ApprovalStatus = z.infer<typeof approvalStatusSchema>;

/** Whoever decides needs this permission. Within one organisation, so does whoever asks. */
export const APPROVAL_PERMISSIONS: Record<ApprovalKind, Permission> = {
  ...RISK_APPROVAL_PERMISSIONS,
  ...SECURITIES_DESK_APPROVAL_PERMISSIONS,
  ...CLEARING_APPROVAL_PERMISSIONS,
  ...DELIVERY_APPROVAL_PERMISSIONS,
  ...COMPLIANCE_APPROVAL_PERMISSIONS,
  "price-history": "risk.manage",
  "benchmark-spot": "prices.publish",
  "spot-file": "prices.publish",
  "settlement-price": "prices.publish",
  "contract-listing": "contracts.manage",
  "contract-amendment": "contracts.manage",
  "contract-delisting": "contracts.manage",
  settings: "rules.change",
  "membership-settings": "membership.manage",
  "market-maker": "rules.change",
  annulment: "surveillance.manage",
  cash: "cash.move",
  "client-securities-money": "cash.move",
};

export interface Effect {
  command: Command;
  subject: string;
  /** Whether only one request of its kind about the subject may wait at a time, so that none undoes another. */
  exclusive: boolean;
  /** A member asks, and the exchange decides. Otherwise a colleague of the requester does. */
  decidedByExchange?: boolean;
  /** The exchange or another member asks, and this member decides. */
  decidedByMember?: string;
}

export function effectOf(request: ApprovalRequest): Effect {
  if (isSecuritiesDeskRequest(request)) return securitiesDeskEffectOf(request);
  if (isClearingRequest(request)) return clearingEffectOf(request);
  if (isDeliveryRequest(request)) return deliveryEffectOf(request);
  if (isComplianceRequest(request)) return complianceEffectOf(request);
  switch (request.kind) {
    case "contract-listing":
      return { command: { type: "contract.list", spec: request.spec }, subject: request.spec.symbol, exclusive: true };
    case "contract-amendment": {
      const { kind, before, ...amendment } = request;
      return { command: { type: "contract.amend", ...amendment }, subject: amendment.spec.symbol, exclusive: true };
    }
    case "contract-delisting": {
      const { symbol, reason } = request;
      return { command: { type: "contract.delist", symbol, reason }, subject: symbol, exclusive: true };
    }
    case "settings":
    case "membership-settings":
      return { command: { type: "settings.change", change: request.change }, subject: "", exclusive: true };
    case "market-maker": {
      const { member, enabled } = request;
      return { command: { type: "member.set-market-maker", member, enabled }, subject: member, exclusive: true };
    }
    case "cash": {
      const { member, movement } = request;
      return { command: { type: "account.move-cash", member, movement }, subject: movement.account, exclusive: false };
    }
    case "client-securities-money": {
      const { member, movement } = request;
      const command = { type: "securities.move-client-money", member, ...movement } as const;
      return { command, subject: movement.account, exclusive: false };
    }
    case "annulment": {
      const { annulment } = request;
      return { command: { type: "trade.annul", annulment }, subject: String(annulment.tradeId), exclusive: true };
    }
    case "price-history": {
      const { commodity, closes } = request;
      return { command: { type: "risk.import-history", commodity, closes }, subject: commodity, exclusive: true };
    }
    case "benchmark-spot": {
      const { commodity, date, basis } = request;
      return { command: { type: "price.publish-spot", commodity, date, basis }, subject: commodity, exclusive: true };
    }
    case "spot-file": {
      const spots = request.spots.map(({ commodity, basis }) => ({ commodity, basis }));
      return {
        command: { type: "price.publish-spots", date: request.date, spots },
        subject: request.date,
        exclusive: true,
      };
    }
    case "settlement-price": {
      const { symbol, date, basis, reason } = request;
      return { command: { type: "price.set", symbol, date, basis, reason }, subject: symbol, exclusive: true };
    }
    default:
      return riskEffectOf(request);
  }
}

/** For lists and the audit log, which an import's rows would swamp. */
export function withoutRows(request: ApprovalRequest): ApprovalRequest {
  if (request.kind === "depository-file") return { ...request, command: { ...request.command, differences: [] } };
  return request.kind === "price-history" ? { ...request, closes: [] } : request;
}
