import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";
import { listSchema } from "@/server/office/list.schema";
import { found } from "@/server/office/refused";
import * as published from "@/server/office/securities/public/published";
import { open, router } from "../trpc";

export const securitiesPublicRouter = router({
  /** Null on an exchange that trades only commodities. */
  market: open.query(({ ctx }) => ctx.engine.read("securitiesMarket", undefined)),

  list: open.query(({ ctx }) => ctx.engine.read("securityList", undefined)),

  security: open
    .input(z.strictObject({ symbol: codeField }))
    .query(async ({ ctx, input }) => found(await ctx.engine.read("security", input))),

  indexHistory: open.query(({ ctx }) => published.indexHistory(ctx.database)),

  day: open
    .input(z.strictObject({ date: dateField.optional() }))
    .query(({ ctx, input }) => published.publishedDay(ctx, input.date)),

  calls: open.input(listSchema(["id"])).query(({ ctx, input }) => published.listPublicCalls(ctx.database, input)),

  /** With no date, today so far. */
  shortSales: open
    .input(listSchema(["symbol"]).extend({ date: dateField.optional() }))
    .query(({ ctx, input }) => published.listShortSales(ctx, input)),

  perpetualTrades: open
    .input(listSchema(["id"]).extend({ symbol: codeField.optional() }))
    .query(({ ctx, input }) => published.listPerpetualTrades(ctx.database, input)),
});
