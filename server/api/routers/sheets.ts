// Every procedure here answers with a sheet, and so can also be downloaded as a PDF or a CSV (../downloads.ts).
import { z } from "zod";
import { english, wordsIn } from "@/components/messages/translator";
import { fundSchema } from "@/server/core/clearing/levy.schema";
import { codeField, dateField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { caseIdField } from "@/server/office/cases/case.schema";
import { evidenceSheet } from "@/server/office/cases/evidence-sheet";
import { fundSheet } from "@/server/office/clearing/funds/fund-sheet";
import { registerSchema } from "@/server/office/compliance/register.schema";
import { registerSheet } from "@/server/office/compliance/registers/register-sheet";
import { invoiceSheet } from "@/server/office/delivery/invoice-sheet";
import { receiptSheet } from "@/server/office/delivery/receipt-sheet";
import { sightOf } from "@/server/office/delivery/sight";
import { extractDraft, issuedDraft } from "@/server/office/documents/drafts";
import { accountDocumentIn, reportIn } from "@/server/office/documents/register";
import { trialBalance } from "@/server/office/ledger/trial-balance";
import { perpetualConfirmation, repoConfirmation } from "@/server/office/securities/broker/confirmations";
import { sheetOf } from "@/server/office/sheets/draft";
import { periodInputSchema, sheetInputSchema } from "@/server/office/sheets/sheet.schema";
import { reporting } from "../reporting";
import { router } from "../trpc";

const issuedSchema = sheetInputSchema.extend({ id: z.int().positive() });

export const sheetsRouter = router({
  document: reporting("accounts.read")
    .input(issuedSchema)
    .query(async ({ ctx: { database, viewer, language }, input: { id, part } }) => {
      const document = await accountDocumentIn(database, scopeOf(viewer), id);
      return sheetOf(issuedDraft(database, wordsIn(language), document), part);
    }),

  report: reporting("broker.oversee")
    .input(issuedSchema)
    .query(async ({ ctx: { database, viewer }, input: { id, part } }) => {
      return sheetOf(issuedDraft(database, english, await reportIn(database, scopeOf(viewer), id)), part);
    }),

  extract: reporting("accounts.read")
    .input(periodInputSchema.extend({ extract: z.enum(["ledger", "transactions"]), account: codeField }))
    .query(({ ctx, input: { part, ...request } }) =>
      sheetOf(extractDraft(ctx.database, wordsIn(ctx.language), scopeOf(ctx.viewer), request), part),
    ),

  receipt: reporting("goods.view")
    .input(issuedSchema)
    .query(({ ctx, input }) =>
      sheetOf(receiptSheet(ctx, wordsIn(ctx.language), sightOf(ctx.viewer), input.id), input.part),
    ),

  /** `id` is the delivery's. */
  invoice: reporting("goods.view")
    .input(issuedSchema)
    .query(({ ctx, input }) =>
      sheetOf(invoiceSheet(ctx.database, wordsIn(ctx.language), sightOf(ctx.viewer), input.id), input.part),
    ),

  repoConfirmation: reporting("accounts.read")
    .input(issuedSchema)
    .query(({ ctx, input }) =>
      sheetOf(repoConfirmation(ctx.database, wordsIn(ctx.language), scopeOf(ctx.viewer), input.id), input.part),
    ),

  /** `id` is the trade's. */
  perpetualConfirmation: reporting("accounts.read")
    .input(issuedSchema)
    .query(({ ctx, input }) =>
      sheetOf(perpetualConfirmation(ctx.database, wordsIn(ctx.language), scopeOf(ctx.viewer), input.id), input.part),
    ),

  caseEvidence: reporting("surveillance.oversee")
    .input(sheetInputSchema.extend({ id: caseIdField }))
    .query(({ ctx, input }) => sheetOf(evidenceSheet(ctx.database, english, input.id), input.part)),

  /** The report for the period that holds the date. */
  fundReport: reporting("funds.oversee")
    .input(sheetInputSchema.extend({ fund: fundSchema, date: dateField }))
    .query(({ ctx, input }) => sheetOf(fundSheet(ctx.database, english, input.fund, input.date), input.part)),

  /** One of the registers of reg. 98. The exchange's staff name the member. */
  register: reporting("compliance.read")
    .input(periodInputSchema.extend({ register: registerSchema, member: codeField.optional() }))
    .query(({ ctx, input }) => sheetOf(registerSheet(ctx.database, english, ctx.viewer, input), input.part)),

  trialBalance: reporting("clearing.oversee")
    .input(periodInputSchema)
    .query(({ ctx, input: { part, ...period } }) => sheetOf(trialBalance(ctx.database, english, period), part)),
});
