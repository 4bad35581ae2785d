import { z } from "zod";
import { EXCHANGE_HOLDER } from "@/server/core/clearing/ledger";
import { fundSchema } from "@/server/core/clearing/levy.schema";
import { dateField, keyField, requiredTextField } from "@/server/core/formats/fields";
import { entryListSchema, listEntries } from "@/server/office/clearing/entries";
import { appealSchema, claimDecisionSchema, claimSchema } from "@/server/office/clearing/funds/claim.schema";
import * as claims from "@/server/office/clearing/funds/claims";
import { fundReport } from "@/server/office/clearing/funds/fund-report";
import { changing, reading, router } from "../trpc";

const overseeing = reading("funds.oversee");

export const fundsRouter = router({
  report: overseeing
    .input(z.strictObject({ fund: fundSchema, date: dateField.optional() }))
    .query(({ ctx, input }) => fundReport(ctx.database, input.fund, input.date)),

  entries: overseeing
    .input(entryListSchema.extend({ fund: fundSchema }))
    .query(({ ctx, input }) => listEntries(ctx.database, input.fund, EXCHANGE_HOLDER, input)),

  claims: overseeing.input(claims.claimListSchema).query(({ ctx, input }) => claims.listClaims(ctx.database, input)),

  decideClaim: changing("claims.decide")
    .input(claimDecisionSchema)
    .mutation(({ ctx, input }) => claims.decideClaim(ctx, input)),

  requestCompensation: changing("claims.decide")
    .input(z.strictObject({ id: appealSchema.shape.id, reference: requiredTextField(100), key: keyField }))
    .mutation(({ ctx, input }) => claims.requestCompensation(ctx, input.id, input.reference, input.key)),

  ownClaim: reading("client.portal").query(({ ctx }) => claims.ownClaim(ctx, ctx.viewer)),

  lodgeClaim: changing("client.portal")
    .input(claimSchema)
    .mutation(({ ctx, input }) => claims.lodgeClaim(ctx, input)),

  appealClaim: changing("client.portal")
    .input(appealSchema)
    .mutation(({ ctx, input }) => claims.appealClaim(ctx, input)),
});
