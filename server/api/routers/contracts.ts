import { z } from "zod";
import { contractSpecSchema } from "@/server/core/contracts/contract.schema";
import { codeField, keyField, reasonField } from "@/server/core/formats/fields";
import { requestApproval } from "@/server/office/approvals/approvals";
import { draftSavingSchema, draftVersionSchema } from "@/server/office/contracts/draft.schema";
import { deleteDraft, draftOf, saveDraft, submitDraft } from "@/server/office/contracts/drafts";
import {
  advanceRequestSchema,
  amendmentRequestSchema,
  listMaster,
  masterListSchema,
  masterRecord,
  requestAdvance,
  requestAmendment,
} from "@/server/office/contracts/master";
import { changing, reading, router } from "../trpc";

const overseeing = reading("market.oversee");
const managing = changing("contracts.manage");

export const contractsRouter = router({
  list: overseeing.input(masterListSchema).query(({ ctx, input }) => listMaster(ctx.database, input)),

  get: overseeing
    .input(z.strictObject({ symbol: codeField }))
    .query(({ ctx, input }) => masterRecord(ctx, input.symbol)),

  draft: overseeing.input(z.strictObject({ id: keyField })).query(({ ctx, input }) => draftOf(ctx.database, input.id)),

  saveDraft: managing.input(draftSavingSchema).mutation(({ ctx, input }) => saveDraft(ctx, input)),

  deleteDraft: managing.input(draftVersionSchema).mutation(({ ctx, input }) => deleteDraft(ctx, input)),

  submitDraft: managing
    .input(draftVersionSchema.extend({ spec: contractSpecSchema, key: keyField }))
    .mutation(({ ctx, input: { spec, key, ...version } }) => submitDraft(ctx, version, spec, key)),

  requestAmendment: managing
    .input(amendmentRequestSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...amendment } }) => requestAmendment(ctx, amendment, key)),

  requestAdvance: managing
    .input(advanceRequestSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...advance } }) => requestAdvance(ctx, advance, key)),

  requestDelisting: managing
    .input(z.strictObject({ symbol: codeField, reason: reasonField, key: keyField }))
    .mutation(({ ctx, input: { key, ...request } }) =>
      requestApproval(ctx, { kind: "contract-delisting", ...request }, key),
    ),
});
