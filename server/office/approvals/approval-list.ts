import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import type { Refusal } from "@/server/core/refusal";
import type { Reads } from "@/server/platform/database";
import { can } from "../access/permissions";
import type { Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import {
  APPROVAL_PERMISSIONS,
  approvalRequestSchema,
  approvalStatusSchema,
  withoutRows,
  type ApprovalKind,
} from "./approval.schema";
import { mayDecide, UNDER_WAY, visibleTo } from "./approvals";

export const approvalListSchema = listSchema(["requestedAt"]).extend({
  show: z.enum(["waiting", "decided"]),
  kinds: z.array(codeField).max(50).optional(),
  /** Only the requests about this member. */
  member: codeField.optional(),
});

/** Only the engine's own refusals are stored, so they are taken as they are. */
export const storedRefusalSchema = z.custom<Refusal>().nullable();

const SEARCHED = [["accountName"], ["memberName"], ["reason"], ["movement", "reference"], ["spec", "description"]];

export async function listApprovals(database: Reads, viewer: Viewer, input: z.infer<typeof approvalListSchema>) {
  const waiting = input.show === "waiting";
  const text = searching(input, "subject", "kind").OR;
  const contains = { string_contains: input.search, mode: "insensitive" } as const;
  const where = {
    AND: visibleTo(viewer),
    kind: { in: input.kinds },
    request: input.member === undefined ? undefined : { path: ["member"], equals: input.member },
    status: waiting ? { in: UNDER_WAY } : { notIn: UNDER_WAY },
    OR: text && [...text, ...SEARCHED.map((path) => ({ request: { path, ...contains } }))],
  };
  const [approvals, total] = await Promise.all([
    database.approval.findMany({
      where,
      include: { requestedBy: true, decidedBy: true },
      orderBy: { requestedAt: direction(input, waiting ? "asc" : "desc") },
      ...paging(input),
    }),
    database.approval.count({ where }),
  ]);
  const rows = approvals.map((row) => {
    const request = approvalRequestSchema.parse(row.request);
    const own = row.requestedById === viewer.userId;
    const open = row.status === "pending";
    return {
      id: row.id,
      request: withoutRows(request),
      subject: row.subject,
      status: approvalStatusSchema.parse(row.status),
      requestedBy: row.requestedBy.name,
      requestedAt: row.requestedAt.getTime(),
      decidedBy: row.decidedBy?.name ?? null,
      decidedAt: row.decidedAt?.getTime() ?? null,
      note: row.note,
      refusal: storedRefusalSchema.parse(row.refusal),
      mayDecide: open && !own && mayDecide(viewer, row.organisationId, request.kind),
      mayWithdraw: open && own,
    };
  });
  return { rows, total };
}

/** What an organisation's requests of these kinds are waiting about. */
export function requestsUnderWay(database: Reads, organisationId: string, ...kinds: ApprovalKind[]) {
  return database.approval.findMany({
    where: { organisationId, kind: { in: kinds }, status: { in: UNDER_WAY } },
    select: { kind: true, subject: true },
  });
}

/** How many requests wait in the viewer's organisation, and how many of them the viewer can decide. */
export async function countWaiting(database: Reads, viewer: Viewer) {
  const where = { organisationId: viewer.organisationId, status: "pending" };
  const kinds = Object.entries(APPROVAL_PERMISSIONS).flatMap(([kind, needs]) => (can(viewer, needs) ? kind : []));
  const [waiting, forViewer] = await Promise.all([
    database.approval.count({ where }),
    database.approval.count({ where: { ...where, kind: { in: kinds }, requestedById: { not: viewer.userId } } }),
  ]);
  return { waiting, forViewer };
}
