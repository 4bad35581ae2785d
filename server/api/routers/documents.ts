import { z } from "zod";
import { scopeOf } from "@/server/office/access/viewer";
import { recordDispatch, recordOpening, sendAgain } from "@/server/office/documents/dispatch";
import { dispatchSchema, letterheadSchema } from "@/server/office/documents/document.schema";
import { letterheadOf, saveLetterhead } from "@/server/office/documents/letterhead";
import {
  dispatchLog,
  documentListSchema,
  listDocuments,
  listReports,
  reportListSchema,
} from "@/server/office/documents/register";
import { changing, reading, router } from "../trpc";

const id = z.int().positive();
const one = z.strictObject({ id });

export const documentsRouter = router({
  list: reading("accounts.read")
    .input(documentListSchema)
    .query(({ ctx, input }) => listDocuments(ctx.database, scopeOf(ctx.viewer), input)),

  reports: reading("broker.oversee")
    .input(reportListSchema)
    .query(({ ctx, input }) => listReports(ctx.database, scopeOf(ctx.viewer), input)),

  dispatchLog: reading("broker.oversee")
    .input(one)
    .query(({ ctx, input }) => dispatchLog(ctx.database, scopeOf(ctx.viewer), input.id)),

  recordOpening: changing("client.portal")
    .input(one)
    .mutation(({ ctx, input }) => recordOpening(ctx.file, ctx.viewer, input.id)),

  recordDispatch: changing("documents.dispatch")
    .input(dispatchSchema.extend({ id }))
    .mutation(({ ctx, input: { id, ...dispatch } }) => recordDispatch(ctx.file, ctx.viewer, id, dispatch)),

  sendAgain: changing("documents.dispatch")
    .input(one)
    .mutation(({ ctx, input }) => sendAgain(ctx.file, ctx.viewer, input.id)),

  letterhead: reading("broker.oversee").query(({ ctx }) => letterheadOf(ctx.database, scopeOf(ctx.viewer).memberId)),

  saveLetterhead: changing("documents.dispatch")
    .input(letterheadSchema)
    .mutation(({ ctx, input }) => saveLetterhead(ctx.file, scopeOf(ctx.viewer).memberId, input)),
});
