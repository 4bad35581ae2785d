import { z } from "zod";
import { announcementOf } from "@/server/core/announcement.schema";
import { codeField } from "@/server/core/formats/fields";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { announcementListSchema, listAnnouncements } from "@/server/office/market/announcements";
import { intervalSchema } from "@/server/office/market/candle.schema";
import { pastDays } from "@/server/office/market/exchange";
import { candlesOf, recentPrints } from "@/server/office/market/prices";
import { currentSpecifications, specificationOf } from "@/server/office/market/specifications";
import { found } from "@/server/office/refused";
import { chartOf, tapeOf } from "../feeds/trade-feeds";
import { open, router } from "../trpc";

const symbolInput = z.strictObject({ symbol: codeField });

export const marketRouter = router({
  snapshot: open.query(({ ctx }) => ctx.engine.read("market", undefined)),

  live: open.subscription(({ ctx, signal }) => ctx.feeds.market.updates(signal)),

  depth: open
    .input(symbolInput.extend({ full: z.boolean().default(false) }))
    .subscription(({ ctx, input, signal }) => ctx.feeds.market.depth(input.symbol, input.full ? null : 5, signal)),

  tape: open.input(symbolInput).subscription(({ ctx, input: { symbol }, signal }) => {
    return tapeOf(ctx.database, symbol, ctx.feeds.events.follow(`trades ${symbol}`, signal));
  }),

  chart: open.input(symbolInput.extend({ interval: intervalSchema })).subscription(({ ctx, input, signal }) => {
    const { symbol, interval } = input;
    return chartOf(ctx.database, symbol, interval, ctx.feeds.events.follow(`trades ${symbol}`, signal));
  }),

  /** What `depth`, `tape` and `chart` would start with. */
  book: open
    .input(symbolInput.extend({ full: z.boolean().default(false) }))
    .query(async ({ ctx, input: { symbol, full } }) =>
      found(await ctx.engine.read("depth", { symbol, levels: full ? null : 5 })),
    ),

  prints: open.input(symbolInput).query(async ({ ctx, input: { symbol } }) => {
    await specificationOf(ctx.database, symbol);
    return { prints: await recentPrints(ctx.database, symbol) };
  }),

  candles: open.input(symbolInput.extend({ interval: intervalSchema })).query(async ({ ctx, input }) => {
    await specificationOf(ctx.database, input.symbol);
    return candlesOf(ctx.database, input.symbol, input.interval);
  }),

  /** Yields at once, and then whenever the market as a whole has changed, with any new announcements. */
  news: open.subscription(async function* ({ ctx, signal }) {
    // The exchange's desks list every broker's records. A broker hears of its own through `accounts.activity`.
    const staff = ctx.viewer?.organisationId === EXCHANGE_ORGANISATION;
    for await (const { items } of ctx.feeds.events.follow(
      staff ? ["exchange", "private records"] : "exchange",
      signal,
    )) {
      yield { announcements: items.flatMap((event) => announcementOf(event) ?? []) };
    }
  }),

  announcements: open.input(announcementListSchema).query(({ ctx, input }) => listAnnouncements(ctx.database, input)),

  /** The trading days that have closed, newest first. */
  pastDays: open.query(({ ctx }) => pastDays(ctx.database)),

  optionChain: open.input(symbolInput).query(({ ctx, input }) => ctx.engine.read("optionChain", input)),

  /** Each commodity's margin terms, and what one lot of each future holds. */
  margins: open.query(({ ctx }) => ctx.engine.read("commodities", undefined)),

  specifications: open.query(({ ctx }) => currentSpecifications(ctx.database)),

  specification: open.input(symbolInput).query(({ ctx, input }) => specificationOf(ctx.database, input.symbol)),
});
