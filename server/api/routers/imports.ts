import { z } from "zod";
import { codeField, keyField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { previewReplies, requestReplies } from "@/server/office/clearing/bank/replies";
import { previewClients, requestClients } from "@/server/office/clients/importing";
import { uploadPaper } from "@/server/office/compliance/papers";
import { attach } from "@/server/office/forms/attaching";
import { slotField } from "@/server/office/forms/form.schema";
import { uploadSchema } from "@/server/office/imports/import.schema";
import { commodityBacktest, previewHistory, requestHistory } from "@/server/office/imports/price-history";
import { previewSecurityPrices, requestSecurityFile } from "@/server/office/imports/security-prices";
import { previewSpots, requestSpots } from "@/server/office/imports/spot-prices";
import {
  previewStatement,
  requestReconciliation,
  statementSchema,
} from "@/server/office/securities/desk/reconciliation";
import { importBasket } from "@/server/office/terminal/basket-file";
import { changing, reading, router } from "../trpc";
import { applying } from "./guest";

const ofCommodity = z.strictObject({ commodity: codeField });
const historyFile = ofCommodity.extend({ file: uploadSchema });
const fileAlone = z.strictObject({ file: uploadSchema });
const keyedFile = fileAlone.extend({ key: keyField });

/** These procedures, and only these, take a request large enough for a file. */
export const importsRouter = router({
  // A mutation only because a file is too large for a query's address.
  previewHistory: reading("risk.manage")
    .input(historyFile)
    .mutation(({ ctx, input }) => previewHistory(ctx, input.commodity, input.file)),

  requestHistory: changing("risk.manage")
    .input(historyFile.extend({ key: keyField }))
    .mutation(({ ctx, input }) => requestHistory(ctx, input.commodity, input.file, input.key)),

  previewSpots: reading("prices.publish")
    .input(fileAlone)
    .mutation(({ ctx, input }) => previewSpots(ctx, input.file)),

  requestSpots: changing("prices.publish")
    .input(keyedFile)
    .mutation(({ ctx, input }) => requestSpots(ctx, input.file, input.key)),

  previewSecurityPrices: reading("risk.manage")
    .input(fileAlone)
    .mutation(({ ctx, input }) => previewSecurityPrices(ctx.database, input.file)),

  requestSecurityPrices: changing("risk.manage")
    .input(keyedFile)
    .mutation(({ ctx, input }) => requestSecurityFile(ctx, input.file, input.key)),

  previewReplies: reading("clearing.manage")
    .input(fileAlone)
    .mutation(({ ctx, input }) => previewReplies(ctx.database, input.file)),

  requestReplies: changing("clearing.manage")
    .input(keyedFile)
    .mutation(({ ctx, input }) => requestReplies(ctx, input.file, input.key)),

  previewBalances: reading("clearing.manage")
    .input(statementSchema)
    .mutation(({ ctx, input }) => previewStatement(ctx, input)),

  requestBalances: changing("clearing.manage")
    .input(statementSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...statement } }) => requestReconciliation(ctx, statement, key)),

  previewClients: reading("registry.manage")
    .input(fileAlone)
    .mutation(({ ctx, input }) => previewClients(ctx, input.file)),

  requestClients: changing("registry.manage")
    .input(keyedFile)
    .mutation(({ ctx, input }) => requestClients(ctx, input.file, input.key)),

  readBasket: reading("terminal.use")
    .input(fileAlone)
    .mutation(({ ctx, input }) => importBasket(ctx, scopeOf(ctx.viewer).memberId, input.file)),

  attach: changing("forms.file")
    .input(fileAlone.extend({ id: z.uuid(), slot: slotField }))
    .mutation(({ ctx, input }) => attach({ ...ctx, id: input.id }, input.slot, input.file)),

  /** Answers with the `paper` that a complaint, a reply to an inspection or an order's evidence then names. */
  uploadPaper: changing("papers.upload")
    .input(fileAlone)
    .mutation(({ ctx, input }) => uploadPaper(ctx, input.file)),

  attachByLink: applying
    .input(z.object({ slot: slotField, file: uploadSchema }))
    .mutation(({ ctx, input }) => attach(ctx.visit, input.slot, input.file)),

  backtest: reading("risk.oversee")
    .input(ofCommodity)
    .query(({ ctx, input }) => commodityBacktest(ctx, input.commodity)),
});
