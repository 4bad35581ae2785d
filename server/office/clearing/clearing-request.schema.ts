// The clearing house's requests that wait for a second person. Each is its command, with what its reader needs.
import { z } from "zod";
import { clearingSettingsSchema } from "@/server/core/clearing/clearing-settings.schema";
import { clearingCommandSchema, type ClearingCommand } from "@/server/core/clearing/command.schema";
import type { Permission } from "../access/permissions";
import type { Effect } from "../approvals/approval.schema";

const kindSchema = z.enum(["clearing", "porting", "compensation", "broker-clearing"]);

export const clearingRequestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: kindSchema,
    command: clearingCommandSchema,
    member: z.string().nullable(),
    /** The name of each member, account and record that the command gives by its code. */
    names: z.record(z.string(), z.string()),
    /** Amounts as the requester saw them. */
    figures: z.record(z.string(), z.string()),
  }),
  z.object({
    kind: z.literal("clearing-settings"),
    change: clearingSettingsSchema.partial(),
    before: clearingSettingsSchema.partial(),
    reason: z.string(),
  }),
]);
export type ClearingRequest = z.infer<typeof clearingRequestSchema>;
export type CommandRequest = Exclude<ClearingRequest, { kind: "clearing-settings" }>;

export const CLEARING_APPROVAL_PERMISSIONS: Record<ClearingRequest["kind"], Permission> = {
  clearing: "clearing.manage",
  "clearing-settings": "clearing.manage",
  /** The member that is to take a defaulter's clients decides. */
  porting: "cash.move",
  compensation: "claims.decide",
  "broker-clearing": "cash.move",
};

function subjectOf(command: ClearingCommand): string {
  if ("member" in command && command.member !== null) return command.member;
  if ("fund" in command) return command.fund;
  if ("tariff" in command) return command.tariff.from;
  if ("scheme" in command) return command.scheme.commodity;
  return command.type === "clearing.compensate" ? command.account : "";
}

/** The member that takes something on, where that is not the one that asks. */
function deciderOf(command: ClearingCommand): string | undefined {
  if (command.type === "clearing.appoint-custodian") return command.custodian ?? undefined;
  return command.type === "clearing.move-clients" ? command.to : undefined;
}

export function clearingEffectOf(request: ClearingRequest): Effect {
  if (request.kind === "clearing-settings") {
    return { command: { type: "settings.change", change: request.change }, subject: "", exclusive: true };
  }
  const { command, kind } = request;
  const decidedByMember = deciderOf(command);
  return { command, subject: subjectOf(command), exclusive: kind === "compensation", decidedByMember };
}

export function isClearingRequest<Request extends { kind: string }>(
  request: Request,
): request is Extract<Request, ClearingRequest> {
  return Object.hasOwn(CLEARING_APPROVAL_PERMISSIONS, request.kind);
}
