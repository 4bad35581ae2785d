import { keyField } from "@/server/core/formats/fields";
import { priceSettingSchema } from "@/server/core/pricing/pricing.schema";
import { listPanellists, setSeat } from "@/server/office/pricing/panel";
import * as polls from "@/server/office/pricing/polls";
import { benchmarkSpotSchema, seatSchema } from "@/server/office/pricing/price-request.schema";
import * as published from "@/server/office/pricing/published-prices";
import { pricesToSettle, requestSettlementPrice } from "@/server/office/pricing/settlement-prices";
import { changing, open, reading, router } from "../trpc";

const listed = open.input(published.datedListSchema);
const overseeing = reading("market.oversee");
const operating = changing("prices.publish");

export const pricesRouter = router({
  /** The latest spot prices, and the polling policy. */
  spots: open.query(({ ctx }) => ctx.engine.read("spots", undefined)),
  spotHistory: listed.query(({ ctx, input }) => published.listSpotPrices(ctx.database, input)),
  settled: listed.query(({ ctx, input }) => published.listSettlementPrices(ctx.database, input)),
  optionExpiries: listed.query(({ ctx, input }) => published.listOptionExpiries(ctx.database, input)),

  ownPolls: reading("spot.quote").query(({ ctx }) => polls.ownPolls(ctx, ctx.viewer.userId)),
  quote: changing("spot.quote")
    .input(polls.quoteSchema)
    .mutation(({ ctx, input }) => polls.submitQuote(ctx, input)),

  polls: overseeing.query(({ ctx }) => polls.openPolls(ctx)),
  panellists: overseeing.query(({ ctx }) => listPanellists(ctx.database)),
  toSettle: overseeing.query(({ ctx }) => pricesToSettle(ctx)),

  publishPoll: operating.input(polls.pollSchema.extend({ key: keyField })).mutation(async ({ ctx, input }) => {
    const { events } = await ctx.send(await polls.publicationOf(ctx.database, input), input.key);
    return { price: events.find((event) => event.type === "spot-price")?.price };
  }),

  setSeat: operating.input(seatSchema).mutation(({ ctx, input }) => setSeat(ctx, input)),

  requestBenchmark: operating
    .input(benchmarkSpotSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...spot } }) => polls.requestBenchmarkSpot(ctx, spot, key)),

  requestPrice: operating
    .input(priceSettingSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...setting } }) => requestSettlementPrice(ctx, setting, key)),
});
