// Asking for a second person's approval, and giving or refusing it.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { EXCHANGE_ORGANISATION, type EngineClient } from "@/server/engine/client";
import type { Queries, Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { can } from "../access/permissions";
import { memberOrganisationId } from "../access/users";
import type { Viewer } from "../access/viewer";
import { found, Refused } from "../refused";
import {
  APPROVAL_PERMISSIONS,
  approvalRequestSchema,
  effectOf,
  withoutRows,
  type ApprovalKind,
  type ApprovalRequest,
} from "./approval.schema";

/** The statuses of a request whose outcome is still to come. */
export const UNDER_WAY = ["pending", "approved"];

export interface Desk {
  viewer: Viewer;
  database: Reads;
  engine: Pick<EngineClient, "read">;
  file: File;
}

/** What reading needs. */
export type Sources = Pick<Desk, "database" | "engine">;

/** A request belongs to the organisation that decides it, and the requester's organisation sees it too. */
export function visibleTo({ organisationId }: Viewer) {
  return { OR: [{ organisationId }, { requestedBy: { organisationId } }] };
}

export function mayDecide(viewer: Viewer, organisationId: string, kind: ApprovalKind): boolean {
  return viewer.organisationId === organisationId && can(viewer, APPROVAL_PERMISSIONS[kind]);
}

async function earlierRequest(transaction: Queries, viewer: Viewer, requestKey: string, request: ApprovalRequest) {
  const earlier = await transaction.approval.findFirst({ where: { requestedById: viewer.userId, requestKey } });
  if (earlier && !isDeepStrictEqual(earlier.request, JSON.parse(JSON.stringify(request)))) {
    throw new Refused({ code: "duplicate", id: requestKey });
  }
  return earlier;
}

/** Makes an organisation's requests, and changes to what they rest on, take turns until the transaction ends. */
export async function lockRequests(transaction: Queries, organisationId: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`approval ${organisationId}`}))`;
}

/**
 * Refuses at once what the engine would refuse anyway. The same key and request give the same approval.
 * `checkGrounds` runs last, under the lock, and throws if what the request was written from has changed.
 */
export async function requestApproval(
  { viewer, engine, file }: Desk,
  request: ApprovalRequest,
  requestKey: string,
  checkGrounds?: (transaction: Queries) => Promise<void>,
) {
  const { command, subject, exclusive, decidedByExchange, decidedByMember } = effectOf(request);
  const otherwise = decidedByMember === undefined ? viewer.organisationId : memberOrganisationId(decidedByMember);
  const organisationId = decidedByExchange ? EXCHANGE_ORGANISATION : otherwise;
  const refusal = await engine.read("foresee", command);
  return file(async (transaction) => {
    await lockRequests(transaction, organisationId);
    const earlier = await earlierRequest(transaction, viewer, requestKey, request);
    if (earlier) return { subject, repeat: true, result: { approvalId: earlier.id } };
    if (refusal) throw new Refused(refusal);
    const about = { organisationId, kind: request.kind, subject };
    if (exclusive && (await transaction.approval.count({ where: { ...about, status: { in: UNDER_WAY } } })) > 0) {
      throw new Refused({ code: "already-requested" });
    }
    await checkGrounds?.(transaction);
    const { id } = await transaction.approval.create({
      data: { ...about, request, requestKey, requestedById: viewer.userId },
    });
    return { subject, detail: { request: withoutRows(request) }, result: { approvalId: id } };
  });
}

export const decisionSchema = z.discriminatedUnion("decision", [
  z.strictObject({ id: z.uuid(), decision: z.literal("approved") }),
  z.strictObject({ id: z.uuid(), decision: z.literal("rejected"), note: reasonField }),
  z.strictObject({ id: z.uuid(), decision: z.literal("withdrawn") }),
]);

/** Only the requester withdraws; only someone else approves or rejects. */
export function decide({ viewer, file }: Desk, input: z.infer<typeof decisionSchema>): Promise<void> {
  return file(async (transaction) => {
    const row = found(await transaction.approval.findFirst({ where: { id: input.id, ...visibleTo(viewer) } }));
    const request = approvalRequestSchema.parse(row.request);
    const own = row.requestedById === viewer.userId;
    if (input.decision !== "withdrawn" && own) throw new Refused({ code: "same-person" });
    const allowed = input.decision === "withdrawn" ? own : mayDecide(viewer, row.organisationId, request.kind);
    if (!allowed) throw new Refused({ code: "not-found" });
    const { count } = await transaction.approval.updateMany({
      where: { id: row.id, status: "pending" },
      data: {
        status: input.decision,
        decidedById: viewer.userId,
        decidedAt: new Date(),
        note: "note" in input ? input.note : null,
      },
    });
    if (count === 0) throw new Refused({ code: "already-decided" });
    return { subject: row.subject, detail: { ...input, request: withoutRows(request) }, result: undefined };
  });
}
