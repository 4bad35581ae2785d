import { z } from "zod";
import { assayCommandSchema, deskCommandSchema, gateCommandSchema } from "@/server/core/delivery/command.schema";
import { codeField, keyField } from "@/server/core/formats/fields";
import { codeOf } from "@/server/office/access/viewer";
import { repeatedDraw } from "@/server/office/delivery/deliveries";
import * as desks from "@/server/office/delivery/desks";
import { listSchema } from "@/server/office/list.schema";
import { changing, reading, router } from "../trpc";

const ofRecord = z.strictObject({ id: z.int().positive() });
const pageSchema = listSchema(["number"]);

/** The exchange's delivery desk. */
export const deliveryDeskRouter = router({
  today: reading("delivery.oversee").query(({ ctx }) => desks.deskOf(ctx)),

  allotmentChoices: reading("delivery.oversee")
    .input(ofRecord)
    .query(({ ctx, input }) => ctx.engine.read("allotmentChoices", input)),

  draw: reading("delivery.oversee")
    .input(ofRecord)
    .query(({ ctx, input }) => repeatedDraw(ctx, input.id)),

  act: changing("delivery.manage")
    .input(z.strictObject({ command: deskCommandSchema, key: keyField }))
    .mutation(async ({ ctx, input }) => void (await ctx.send(input.command, input.key))),
});

const atProvider = reading("warehouse.work").use(({ ctx, next }) =>
  next({ ctx: { provider: codeOf(ctx.viewer, "warehouse") } }),
);

/** A provider's gates and floors. No input names the provider: it is always the viewer's. */
export const gateRouter = router({
  today: atProvider.query(({ ctx }) => desks.gateOf(ctx, ctx.provider)),

  stocks: atProvider.query(({ ctx }) => ctx.engine.read("stocks", { provider: ctx.provider })),

  countSheet: atProvider
    .input(z.strictObject({ warehouse: codeField }))
    .query(({ ctx, input }) => desks.countSheet(ctx.database, ctx.provider, input.warehouse)),

  counts: atProvider.input(pageSchema).query(({ ctx, input }) => desks.listCounts(ctx.database, ctx.provider, input)),

  act: changing("warehouse.work")
    .input(z.strictObject({ command: gateCommandSchema, key: keyField }))
    .mutation(async ({ ctx, input }) => {
      await ctx.send({ ...input.command, provider: codeOf(ctx.viewer, "warehouse") }, input.key);
    }),
});

export const assaysRouter = router({
  queue: reading("goods.assay").query(({ ctx }) => desks.assayQueue(ctx, codeOf(ctx.viewer, "assayer"))),

  list: reading("goods.assay")
    .input(pageSchema)
    .query(({ ctx, input }) => desks.listAssays(ctx.database, codeOf(ctx.viewer, "assayer"), input)),

  report: changing("goods.assay")
    .input(assayCommandSchema.omit({ type: true }).extend({ key: keyField }))
    .mutation(async ({ ctx, input: { key, ...terms } }) => {
      await ctx.send({ type: "delivery.assay", assayer: codeOf(ctx.viewer, "assayer"), ...terms }, key);
    }),
});
