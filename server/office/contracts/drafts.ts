// A contract before it is listed: written, saved, and submitted to a second person.
import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Queries, Reads, Rows } from "@/server/platform/database";
import { userNames } from "../access/users";
import { storedRefusalSchema } from "../approvals/approval-list";
import { lockRequests, requestApproval, UNDER_WAY, type Desk } from "../approvals/approvals";
import { adviceOn } from "../committees/listing";
import { found, Refused } from "../refused";
import { draftSchema, type draftSavingSchema, type DraftVersion } from "./draft.schema";

function lastListingRequest(database: Reads, symbol: string) {
  return database.approval.findFirst({
    where: { organisationId: EXCHANGE_ORGANISATION, kind: "contract-listing", subject: symbol },
    orderBy: [{ requestedAt: "desc" }, { id: "desc" }],
  });
}

export async function draftOf(database: Reads, id: string) {
  const row = found(await database.contractDraft.findUnique({ where: { id } }));
  const [nameOf, request] = await Promise.all([
    userNames(database, [row.updatedBy]),
    lastListingRequest(database, row.symbol),
  ]);
  return {
    id,
    draft: draftSchema.parse(row.spec),
    savedAt: row.updatedAt.getTime(),
    savedBy: nameOf(row.updatedBy),
    submitted: request !== null && UNDER_WAY.includes(request.status),
    /** Why its last submission came back, if it did. */
    note: request?.note ?? null,
    refusal: storedRefusalSchema.parse(request?.refusal ?? null),
  };
}

async function checkEditable(transaction: Queries, row: Rows.ContractDraft, savedAt: number | null): Promise<void> {
  const request = await lastListingRequest(transaction, row.symbol);
  if (request && UNDER_WAY.includes(request.status)) throw new Refused({ code: "draft-submitted" });
  if (row.updatedAt.getTime() !== savedAt) throw new Refused({ code: "changed-meanwhile" });
}

async function checkSymbolFree(transaction: Queries, id: string, symbol: string): Promise<void> {
  const drafts = await transaction.contractDraft.count({ where: { symbol, id: { not: id } } });
  const contracts = await transaction.contract.count({ where: { symbol } });
  if (drafts + contracts > 0) throw new Refused({ code: "symbol-taken", symbol });
}

/** Saving what is already saved changes nothing, so a repeat is safe. */
export function saveDraft({ viewer, file }: Desk, { id, savedAt, draft }: z.infer<typeof draftSavingSchema>) {
  const { symbol } = draft;
  return file(async (transaction) => {
    await lockRequests(transaction, EXCHANGE_ORGANISATION);
    const row = await transaction.contractDraft.findUnique({ where: { id } });
    if (row && isDeepStrictEqual(row.spec, draft)) {
      return { subject: symbol, repeat: true, result: { id, savedAt: row.updatedAt.getTime() } };
    }
    if (row || savedAt !== null) await checkEditable(transaction, found(row), savedAt);
    await checkSymbolFree(transaction, id, symbol);
    // Two saves within a millisecond must still be two versions.
    const updatedAt = new Date(Math.max(Date.now(), (savedAt ?? 0) + 1));
    const data = { symbol, spec: draft, updatedBy: viewer.userId, updatedAt };
    await transaction.contractDraft.upsert({ where: { id }, create: { id, ...data }, update: data });
    const before = row && draftSchema.parse(row.spec);
    const terms = before && draftSchema.keyof().options.filter((term) => !isDeepStrictEqual(before[term], draft[term]));
    return { subject: symbol, detail: terms ? { terms } : {}, result: { id, savedAt: updatedAt.getTime() } };
  });
}

export function deleteDraft({ file }: Desk, { id, savedAt }: DraftVersion): Promise<void> {
  return file(async (transaction) => {
    await lockRequests(transaction, EXCHANGE_ORGANISATION);
    const row = found(await transaction.contractDraft.findUnique({ where: { id } }));
    await checkEditable(transaction, row, savedAt);
    await transaction.contractDraft.delete({ where: { id } });
    return { subject: row.symbol, detail: {}, result: undefined };
  });
}

/** `spec` is the draft as read. It is what the second person sees, and what is listed. */
export async function submitDraft(desk: Desk, { id, savedAt }: DraftVersion, spec: ContractSpec, key: string) {
  const { advice, refusal } = await adviceOn(desk, spec.commodity, spec.option ? "options" : "futures");
  return requestApproval(desk, { kind: "contract-listing", spec, advice }, key, async (transaction) => {
    if (refusal) throw new Refused(refusal);
    const row = found(await transaction.contractDraft.findUnique({ where: { id, symbol: spec.symbol } }));
    await checkEditable(transaction, row, savedAt);
  });
}
