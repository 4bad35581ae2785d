import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import {
  amendmentSchema,
  massQuoteSchema,
  orderFilterSchema,
  orderIdField,
  ticketSchema,
} from "@/server/core/matching/order.schema";
import { auctionBidSchema } from "@/server/core/risk/risk.schema";
import type { Accepted } from "@/server/engine/client";
import { scopeOf, type Viewer } from "@/server/office/access/viewer";
import { found } from "@/server/office/refused";
import { listOrders, orderHistory, orderListSchema } from "@/server/office/trading/orders";
import { newsFor } from "../feeds/activity";
import { changing, reading, router } from "../trpc";

/** Sending the same key again is safe: it gets the first answer. For a new order it is the member's own order id. */
const keyed = { key: keyField };
const dealing = changing("orders.enter");
const memberOf = (viewer: Viewer) => scopeOf(viewer).memberId;

/** The member's own part of what a command caused. */
function answer(viewer: Viewer, { seq, events }: Accepted) {
  const orderIds = events.filter((event) => event.type === "order-accepted").map(({ orderId }) => orderId);
  return { seq, orderIds, news: newsFor(scopeOf(viewer), events) };
}

export const ordersRouter = router({
  place: dealing.input(ticketSchema.extend(keyed)).mutation(async ({ ctx, input: { key, ...ticket } }) => {
    const { orderIds, ...rest } = answer(
      ctx.viewer,
      await ctx.send({ type: "order.place", member: memberOf(ctx.viewer), ticket }, key),
    );
    return { orderId: found(orderIds[0]), ...rest };
  }),

  amend: dealing.input(amendmentSchema.extend(keyed)).mutation(async ({ ctx, input: { key, ...amendment } }) => {
    return answer(ctx.viewer, await ctx.send({ type: "order.amend", member: memberOf(ctx.viewer), amendment }, key));
  }),

  cancel: dealing
    .input(z.strictObject({ orderId: orderIdField, ...keyed }))
    .mutation(async ({ ctx, input: { key, orderId } }) => {
      return answer(ctx.viewer, await ctx.send({ type: "order.cancel", member: memberOf(ctx.viewer), orderId }, key));
    }),

  cancelAll: dealing.input(orderFilterSchema.extend(keyed)).mutation(async ({ ctx, input: { key, ...filter } }) => {
    return answer(ctx.viewer, await ctx.send({ type: "order.cancel-all", member: memberOf(ctx.viewer), filter }, key));
  }),

  quote: dealing.input(massQuoteSchema.extend(keyed)).mutation(async ({ ctx, input: { key, ...massQuote } }) => {
    return answer(ctx.viewer, await ctx.send({ type: "order.quote", member: memberOf(ctx.viewer), massQuote }, key));
  }),

  /** The open auctions of defaulters' positions, with the viewer's broker's own bids. */
  auctions: reading("orders.read").query(({ ctx }) => ctx.engine.read("auctions", { member: memberOf(ctx.viewer) })),

  bid: dealing.input(auctionBidSchema.extend(keyed)).mutation(async ({ ctx, input: { key, ...bid } }) => {
    return answer(ctx.viewer, await ctx.send({ type: "order.bid", member: memberOf(ctx.viewer), bid }, key));
  }),

  /** An order's value and margin, and any refusal that it would meet now. */
  preview: reading("orders.enter")
    .input(ticketSchema)
    .query(({ ctx, input }) =>
      ctx.engine.read("ticketPreview", { member: memberOf(ctx.viewer), userId: ctx.viewer.userId, ticket: input }),
    ),

  /** Whether the viewer's broker may trade and quote. */
  standing: reading("orders.read").query(async ({ ctx }) =>
    found(await ctx.engine.read("standing", { member: memberOf(ctx.viewer) })),
  ),

  list: reading("orders.read")
    .input(orderListSchema)
    .query(({ ctx, input }) => listOrders(ctx.database, scopeOf(ctx.viewer), input)),

  history: reading("orders.read")
    .input(z.strictObject({ orderId: orderIdField }))
    .query(({ ctx, input }) => orderHistory(ctx.database, scopeOf(ctx.viewer), input.orderId)),
});
