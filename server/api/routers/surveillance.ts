import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { paging } from "@/server/office/lists";
import * as alerts from "@/server/office/surveillance/alerts";
import { chartAround, evidenceListSchema, ordersBehind, tradesBehind } from "@/server/office/surveillance/evidence";
import { concentration, heatMap } from "@/server/office/surveillance/market";
import { networkAround } from "@/server/office/surveillance/network";
import * as participants from "@/server/office/surveillance/participants";
import { replayBook, replaySchema } from "@/server/office/surveillance/replay";
import { changing, reading, router } from "../trpc";

const overseeing = reading("surveillance.oversee");
const aboutAlert = overseeing.input(z.strictObject({ id: z.int32().positive() }));
const behindAlert = overseeing.input(evidenceListSchema);

export const surveillanceRouter = router({
  summary: overseeing.query(({ ctx }) => alerts.deskSummary(ctx.database, ctx.viewer.userId)),

  alerts: overseeing.input(alerts.alertListSchema).query(({ ctx, input }) => alerts.listAlerts(ctx.database, input)),

  alert: aboutAlert.query(({ ctx, input }) => alerts.alertOf(ctx.database, input.id)),

  chart: aboutAlert.query(({ ctx, input }) => chartAround(ctx.database, input.id)),

  network: aboutAlert.query(({ ctx, input }) => networkAround(ctx.database, input.id)),

  orders: behindAlert.query(({ ctx, input }) => ordersBehind(ctx.database, { alertId: input.id }, paging(input))),

  trades: behindAlert.query(({ ctx, input }) => tradesBehind(ctx.database, { alertId: input.id }, paging(input))),

  replay: overseeing.input(replaySchema).query(({ ctx, input }) => replayBook(ctx.database, input)),

  dismiss: changing("surveillance.manage")
    .input(alerts.dismissalSchema)
    .mutation(({ ctx, input }) => alerts.dismissAlert(ctx, input)),

  heatMap: overseeing.query(({ ctx }) => heatMap(ctx)),

  concentration: overseeing
    .input(z.strictObject({ symbol: codeField }))
    .query(({ ctx, input }) => concentration(ctx.database, input.symbol)),

  participants: overseeing
    .input(participants.participantListSchema)
    .query(({ ctx, input }) => participants.listParticipants(ctx.database, input)),

  participant: overseeing
    .input(participants.participantSchema)
    .query(({ ctx, input }) => participants.participantOf(ctx.database, input)),

  participantOrders: overseeing
    .input(participants.participantOrderListSchema)
    .query(({ ctx, input }) => participants.listParticipantOrders(ctx.database, input)),
});
