// What the exchange publishes beside live prices. None of it names a client, or says who traded.
import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";
import { linkTokenField } from "@/server/office/access/access.schema";
import { publishedCommittees } from "@/server/office/committees/published";
import { announcementListSchema, circularOf, listCirculars } from "@/server/office/market/announcements";
import { calendarMonth, monthField } from "@/server/office/market/calendar";
import { curveHistory } from "@/server/office/public/curves";
import { archiveSchema, listArchive, marketFile } from "@/server/office/public/market-file";
import { directorySchema, listDirectory } from "@/server/office/public/members";
import { commoditiesField, subscribingSchema } from "@/server/office/public/subscription.schema";
import * as subscriptions from "@/server/office/public/subscriptions";
import { guest, open, router } from "../trpc";

export const publishedRouter = router({
  curve: open
    .input(z.strictObject({ commodity: codeField }))
    .query(({ ctx, input }) => curveHistory(ctx.database, input.commodity)),

  marketFile: open
    .input(z.strictObject({ date: dateField }))
    .query(({ ctx, input }) => marketFile(ctx.database, input.date)),

  archive: open.input(archiveSchema).query(({ ctx, input }) => listArchive(ctx.database, input)),

  calendar: open
    .input(z.strictObject({ month: monthField }))
    .query(({ ctx, input }) => calendarMonth(ctx.database, input.month)),

  circulars: open.input(announcementListSchema).query(({ ctx, input }) => listCirculars(ctx.database, input)),

  circular: open
    .input(z.strictObject({ id: z.int().positive() }))
    .query(({ ctx, input }) => circularOf(ctx.database, input.id)),

  committees: open.query(({ ctx }) => publishedCommittees(ctx.database)),

  members: open.input(directorySchema).query(({ ctx, input }) => listDirectory(ctx.database, input)),
});

const withToken = z.strictObject({ token: linkTokenField });

export const subscriptionsRouter = router({
  channels: open.query(({ ctx }) => subscriptions.offeredChannels(ctx)),

  ask: guest.input(subscribingSchema).mutation(({ ctx, input }) => subscriptions.subscribe(ctx, input)),

  get: guest.input(withToken).query(({ ctx, input }) => subscriptions.describeSubscription(ctx, input.token)),

  confirm: guest
    .input(withToken.extend({ commodities: commoditiesField }))
    .mutation(({ ctx, input }) => subscriptions.chooseCommodities(ctx, input.token, input.commodities)),

  stop: guest.input(withToken).mutation(({ ctx, input }) => subscriptions.unsubscribe(ctx, input.token)),
});
