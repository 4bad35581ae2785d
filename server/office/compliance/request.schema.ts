// The compliance desk's requests that wait for a second person.
import { z } from "zod";
import { complianceSettingsSchema } from "@/server/core/compliance/compliance-settings.schema";
import { assessmentSchema, impositionCommandSchema, reliefCommandSchema } from "@/server/core/compliance/fine.schema";
import { violationSchema } from "@/server/core/compliance/schedule.schema";
import type { Permission } from "../access/permissions";
import type { Effect } from "../approvals/approval.schema";

const ofMember = { member: z.string(), memberName: z.string() };

export const fineApprovalSchema = z.object({
  kind: z.literal("fine"),
  ...ofMember,
  command: impositionCommandSchema,
  /** One for each of the command's breaches. */
  assessments: z.array(assessmentSchema),
});

export const complianceRequestSchema = z.discriminatedUnion("kind", [
  fineApprovalSchema,
  z.object({
    kind: z.literal("fine-relief"),
    ...ofMember,
    command: reliefCommandSchema,
    violation: violationSchema,
    fined: z.string(),
  }),
  z.object({
    kind: z.literal("compliance-settings"),
    change: complianceSettingsSchema.partial(),
    before: complianceSettingsSchema.partial(),
    reason: z.string(),
  }),
]);
export type ComplianceRequest = z.infer<typeof complianceRequestSchema>;

export const COMPLIANCE_APPROVAL_PERMISSIONS: Record<ComplianceRequest["kind"], Permission> = {
  fine: "compliance.manage",
  "fine-relief": "compliance.manage",
  "compliance-settings": "compliance.manage",
};

export function complianceEffectOf(request: ComplianceRequest): Effect {
  switch (request.kind) {
    case "fine":
      return { command: request.command, subject: request.member, exclusive: false };
    case "fine-relief":
      return { command: request.command, subject: `Fine ${request.command.fineId}`, exclusive: true };
    case "compliance-settings":
      return { command: { type: "settings.change", change: request.change }, subject: "", exclusive: true };
  }
}

export function isComplianceRequest<Request extends { kind: string }>(
  request: Request,
): request is Extract<Request, ComplianceRequest> {
  return Object.hasOwn(COMPLIANCE_APPROVAL_PERMISSIONS, request.kind);
}
