import { z } from "zod";
import { codeField, dateField, keyField, reasonField, timeField } from "@/server/core/formats/fields";
import { codeOf } from "@/server/office/access/viewer";
import { listAudits } from "@/server/office/warehousing/audits";
import { depositorListSchema, listAuthorities, listDepositors } from "@/server/office/warehousing/depositors";
import { completeInspection, listInspections, scheduleInspection } from "@/server/office/warehousing/inspections";
import * as providers from "@/server/office/warehousing/providers";
import { changing, reading, router } from "../trpc";

const { byDateSchema } = providers;

const ofProvider = reading("providers.read")
  .input(z.object({ provider: codeField.optional() }))
  .use(({ ctx, input, next }) => next({ ctx: { provider: providers.providerFor(ctx.viewer, input.provider) } }));

const [byDate, byCode] = [ofProvider.input(byDateSchema.strip()), ofProvider.input(depositorListSchema.strip())];

/** One provider: its staff read their own, and the exchange's name the one that they want. */
export const providerRouter = router({
  file: ofProvider.query(({ ctx }) => providers.providerFile(ctx, ctx.provider)),

  marks: ofProvider.query(({ ctx }) => providers.marksOf(ctx.database, ctx.provider)),

  movements: byDate.query(({ ctx, input }) => providers.listMovements(ctx.database, ctx.provider, input)),

  counts: byDate.query(({ ctx, input }) => providers.listCounts(ctx.database, ctx.provider, input)),

  audits: byDate.query(({ ctx, input }) => listAudits(ctx.database, { providerId: ctx.provider }, input)),

  inspections: byDate.query(({ ctx, input }) => listInspections(ctx.database, ctx.provider, input)),

  depositors: byCode.query(({ ctx, input }) => listDepositors(ctx.database, ctx.provider, input)),

  authorities: byCode.query(({ ctx, input }) => listAuthorities(ctx.database, ctx.provider, input)),

  setAssayers: changing("warehouse.manage")
    .input(z.strictObject({ warehouse: codeField, assayers: z.array(codeField).max(100), key: keyField }))
    .mutation(async ({ ctx, input: { warehouse, assayers, key } }) => {
      const provider = codeOf(ctx.viewer, "warehouse");
      await ctx.send({ type: "delivery.set-assayers", provider, warehouse, assayers: [...new Set(assayers)] }, key);
    }),

  scheduleInspection: changing("warehouse.work")
    .input(z.strictObject({ id: z.uuid(), date: dateField, time: timeField }))
    .mutation(({ ctx, input }) => scheduleInspection(ctx, input)),

  completeInspection: changing("warehouse.work")
    .input(z.strictObject({ id: z.uuid(), note: reasonField }))
    .mutation(({ ctx, input }) => completeInspection(ctx, input)),
});
