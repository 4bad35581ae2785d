import { z } from "zod";
import { brokerCommandSchema, ownerCommandSchema } from "@/server/core/delivery/command.schema";
import { codeField, dateField, keyField, textField } from "@/server/core/formats/fields";
import { narrowed, scopeOf } from "@/server/office/access/viewer";
import * as deliveries from "@/server/office/delivery/deliveries";
import { depotListSchema } from "@/server/office/delivery/listing";
import { publishedDay } from "@/server/office/delivery/published";
import { checkReceipt } from "@/server/office/delivery/receipt-sheet";
import { listConsignments, listReceipts } from "@/server/office/delivery/receipts";
import { actAsOwner } from "@/server/office/delivery/requests";
import { sightOf } from "@/server/office/delivery/sight";
import { found } from "@/server/office/refused";
import { accountIn } from "@/server/office/trading/accounts";
import { changing, open, reading, router } from "../trpc";

const listing = reading("goods.view")
  .input(depotListSchema)
  .use(({ ctx, input, next }) => next({ ctx: { sight: sightOf(ctx.viewer, input.account) } }));

/** Goods and deliveries. The exchange reads everyone's, a provider what it stores, and a broker or client its own. */
export const goodsRouter = router({
  calendar: open.query(({ ctx }) => ctx.engine.read("deliveryCalendar", undefined)),

  published: open
    .input(z.strictObject({ date: dateField.optional() }))
    .query(({ ctx, input }) => publishedDay(ctx, input.date)),

  check: open
    .input(z.strictObject({ code: textField(100) }))
    .query(({ ctx, input }) => checkReceipt(ctx.database, input.code)),

  receipts: listing.query(({ ctx, input }) => listReceipts(ctx, ctx.sight, input)),
  consignments: listing.query(({ ctx, input }) => listConsignments(ctx.database, ctx.sight, input)),
  intentions: listing.query(({ ctx, input }) => deliveries.listIntentions(ctx.database, ctx.sight, input)),
  deliveries: listing.query(({ ctx, input }) => deliveries.listDeliveries(ctx.database, ctx.sight, input)),
  defaults: listing.query(({ ctx, input }) => deliveries.listDefaults(ctx.database, ctx.sight, input)),
  positions: listing.query(({ ctx, input }) => deliveries.listPositions(ctx, ctx.sight, input)),

  delivery: reading("goods.view")
    .input(z.strictObject({ id: z.int().positive() }))
    .query(async ({ ctx, input }) => found(await deliveries.deliveryIn(ctx.database, sightOf(ctx.viewer), input.id))),

  depositChoices: reading("goods.handle")
    .input(z.strictObject({ account: codeField }))
    .query(async ({ ctx, input }) => {
      const { id: account } = await accountIn(ctx.engine, scopeOf(ctx.viewer), input.account);
      return ctx.engine.read("depositChoices", { account });
    }),

  /** Answers with whether it waits for a colleague's approval. */
  handle: changing("goods.handle")
    .input(z.strictObject({ command: ownerCommandSchema, key: keyField }))
    .mutation(({ ctx, input }) => actAsOwner(ctx, input.command, input.key)),

  deliver: changing("goods.deliver")
    .input(z.strictObject({ command: brokerCommandSchema, key: keyField }))
    .mutation(async ({ ctx, input: { command, key } }) => {
      await ctx.send({ ...command, member: narrowed(scopeOf(ctx.viewer), command.account).memberId }, key);
      await ctx.runBank();
    }),
});
