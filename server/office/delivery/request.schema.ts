// What needs a second person in warehousing and delivery. Each is its command, with the names that its reader needs.
import { z } from "zod";
import { ownerCommandSchema, reviewedCommandSchema, subjectOf } from "@/server/core/delivery/command.schema";
import { deliverySettingsSchema } from "@/server/core/delivery/delivery-settings.schema";
import type { Permission } from "../access/permissions";
import type { Effect } from "../approvals/approval.schema";

/** By the code that the command gives. */
const names = z.record(z.string(), z.string());

export const deliveryRequestSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("delivery"), command: reviewedCommandSchema, names }),
  /** A broker's staff part with a client's goods only as they part with its money: two together. */
  z.object({ kind: z.literal("goods"), member: z.string(), command: ownerCommandSchema, names }),
  z.object({
    kind: z.literal("delivery-settings"),
    change: deliverySettingsSchema.partial(),
    before: deliverySettingsSchema.partial(),
    reason: z.string(),
  }),
]);
export type DeliveryRequest = z.infer<typeof deliveryRequestSchema>;

export const DELIVERY_APPROVAL_PERMISSIONS: Record<DeliveryRequest["kind"], Permission> = {
  delivery: "delivery.manage",
  goods: "goods.deliver",
  "delivery-settings": "delivery.manage",
};

export function deliveryEffectOf(request: DeliveryRequest): Effect {
  if (request.kind === "delivery-settings") {
    return { command: { type: "settings.change", change: request.change }, subject: "", exclusive: true };
  }
  const command = request.kind === "goods" ? { ...request.command, member: request.member } : request.command;
  return { command, subject: subjectOf(command), exclusive: false };
}

export function isDeliveryRequest<Request extends { kind: string }>(
  request: Request,
): request is Extract<Request, DeliveryRequest> {
  return Object.hasOwn(DELIVERY_APPROVAL_PERMISSIONS, request.kind);
}
