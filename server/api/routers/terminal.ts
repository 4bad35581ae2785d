import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import { ticketSchema } from "@/server/core/matching/order.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { rollOver, rollOverSchema, squareOff, squareOffSchema } from "@/server/office/terminal/closing";
import { deleteAlert, listAlerts, setAlert } from "@/server/office/terminal/price-alerts";
import * as saved from "@/server/office/terminal/saved";
import {
  layoutSchema,
  MOST_BASKET_ORDERS,
  priceAlertSchema,
  savedNameField,
  themeSchema,
  watchListSchema,
} from "@/server/office/terminal/terminal.schema";
import { changing, reading, router } from "../trpc";

const own = reading("terminal.use");
const keeping = changing("terminal.use");
const dealing = changing("orders.enter");
const named = z.strictObject({ name: savedNameField });

export const terminalRouter = router({
  saved: own.query(({ ctx }) => saved.savedBy(ctx.database, ctx.viewer.userId)),

  /** What the terminal opens with next time. */
  prefer: keeping
    .input(z.strictObject({ theme: themeSchema.optional(), layout: layoutSchema.optional() }))
    .mutation(({ ctx, input }) => saved.prefer(ctx.file, ctx.viewer.userId, input)),

  saveLayout: keeping
    .input(named.extend({ layout: layoutSchema }))
    .mutation(({ ctx, input }) => saved.saveLayout(ctx.file, ctx.viewer.userId, input.name, input.layout)),

  deleteLayout: keeping
    .input(named)
    .mutation(({ ctx, input }) => saved.deleteLayout(ctx.file, ctx.viewer.userId, input.name)),

  saveWatchList: keeping
    .input(watchListSchema)
    .mutation(({ ctx, input }) => saved.saveWatchList(ctx.file, ctx.viewer.userId, input)),

  deleteWatchList: keeping
    .input(named)
    .mutation(({ ctx, input }) => saved.deleteWatchList(ctx.file, ctx.viewer.userId, input.name)),

  alerts: own.query(({ ctx }) => listAlerts(ctx.database, ctx.viewer.userId)),

  setAlert: keeping
    .input(priceAlertSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...alert } }) => setAlert(ctx, ctx.viewer.userId, alert, key)),

  deleteAlert: keeping
    .input(z.strictObject({ id: z.uuid() }))
    .mutation(({ ctx, input }) => deleteAlert(ctx.file, ctx.viewer.userId, input.id)),

  // A mutation only because a basket is too large for a query's address.
  previewBasket: own
    .input(z.strictObject({ tickets: z.array(ticketSchema).max(MOST_BASKET_ORDERS) }))
    .mutation(({ ctx: { engine, viewer }, input: { tickets } }) =>
      engine.read("basket", { member: scopeOf(viewer).memberId, userId: viewer.userId, tickets }),
    ),

  squareOff: dealing
    .input(squareOffSchema)
    .mutation(({ ctx, input }) => squareOff(ctx, scopeOf(ctx.viewer).memberId, input)),

  rollOver: dealing
    .input(rollOverSchema)
    .mutation(({ ctx, input }) => rollOver(ctx, scopeOf(ctx.viewer).memberId, input)),
});
