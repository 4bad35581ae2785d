import { z } from "zod";
import * as asked from "@/server/core/clearing/back-office/back-office.schema";
import { brokerageChangeSchema } from "@/server/core/clearing/charges.schema";
import { codeField, dateField, keyField } from "@/server/core/formats/fields";
import { narrowed, scopeOf } from "@/server/office/access/viewer";
import { custodyListSchema, listCustodians, listCustodyTrades } from "@/server/office/back-office/custody";
import * as money from "@/server/office/back-office/client-money";
import * as reports from "@/server/office/back-office/margin-reports";
import * as running from "@/server/office/back-office/running-accounts";
import { requestCommand } from "@/server/office/clearing/requests";
import { found } from "@/server/office/refused";
import { changing, reading, router } from "../trpc";

const own = reading("broker.oversee").use(({ ctx, next }) => next({ ctx: { member: scopeOf(ctx.viewer).memberId } }));
const acting = (permission: "cash.move" | "margins.report" | "custody.decide") =>
  changing(permission).use(({ ctx, next }) => next({ ctx: { member: scopeOf(ctx.viewer).memberId } }));
const keyed = { key: keyField };
const unnamed = { member: true } as const;

/** A member's dealings with its clients' money. No input names the member: it is always the viewer's. */
export const backOfficeRouter = router({
  clientMoney: own.query(({ ctx }) => ctx.engine.read("clientMoney", { member: ctx.member })),

  cashBook: own
    .input(money.cashBookSchema)
    .query(({ ctx, input }) => money.listCashBook(ctx.database, ctx.member, input)),

  dues: own.input(money.duesListSchema).query(({ ctx, input }) => money.listDues(ctx, ctx.member, input)),

  plans: own.query(({ ctx }) => ctx.engine.read("brokeragePlans", { member: ctx.member })),

  /** An account's brokerage plan, custodian and running account. A client reads their own. */
  terms: reading("accounts.read")
    .input(z.strictObject({ account: codeField }))
    .query(async ({ ctx, input: { account } }) => {
      const member = narrowed(scopeOf(ctx.viewer), account).memberId;
      const terms = found(await ctx.engine.read("clientTerms", { member, account }));
      return { ...terms, runningAccountSince: await running.runningAccountSince(ctx.database, account) };
    }),

  payOutsDue: own
    .input(running.payOutListSchema)
    .query(({ ctx, input }) => running.listPayOutsDue(ctx.database, ctx.member, input)),

  /** The client's own act. No one at its broker can do it. */
  setRunningAccount: changing("client.portal")
    .input(z.strictObject({ authorised: z.boolean() }))
    .mutation(({ ctx, input }) => running.setRunningAccount(ctx.file, found(ctx.viewer.accountId), input.authorised)),

  marginReports: own
    .input(reports.reportListSchema)
    .query(({ ctx, input }) => reports.listMarginReports(ctx.database, ctx.member, input)),

  marginReport: own
    .input(z.strictObject({ date: dateField }))
    .query(({ ctx, input }) => reports.marginReport(ctx.database, ctx.member, input.date)),

  marginLines: own
    .input(reports.reportLinesSchema)
    .query(({ ctx, input }) => reports.listReportLines(ctx.database, ctx.member, input)),

  custodians: own.query(({ ctx }) => listCustodians(ctx.database)),

  custodyTrades: own
    .input(custodyListSchema)
    .query(({ ctx, input }) => listCustodyTrades(ctx.database, ctx.member, input)),

  requestBrokerage: acting("cash.move")
    .input(z.strictObject({ change: brokerageChangeSchema, ...keyed }))
    .mutation(({ ctx, input: { change, key } }) =>
      requestCommand(ctx, "broker-clearing", { type: "clearing.change-brokerage", member: ctx.member, change }, key),
    ),

  requestTransfer: acting("cash.move")
    .input(money.transferRequestSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...transfer } }) => money.requestTransfer(ctx, ctx.member, transfer, key)),

  requestMeeting: acting("cash.move")
    .input(asked.debitMeetingSchema.omit(unnamed).extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) =>
      requestCommand(ctx, "broker-clearing", { type: "clearing.meet-debit", member: ctx.member, ...terms }, key),
    ),

  requestPassingOn: acting("cash.move")
    .input(asked.penaltyPassingSchema.omit(unnamed).extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) =>
      requestCommand(ctx, "broker-clearing", { type: "clearing.pass-on-penalty", member: ctx.member, ...terms }, key),
    ),

  /** The participant decides on taking a client, and a colleague on ending the arrangement. */
  requestCustodian: acting("cash.move")
    .input(asked.custodyAppointmentSchema.omit(unnamed).extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) =>
      requestCommand(ctx, "broker-clearing", { type: "clearing.appoint-custodian", member: ctx.member, ...terms }, key),
    ),

  reportMargins: acting("margins.report")
    .input(z.strictObject({ date: dateField, ...keyed }))
    .mutation(async ({ ctx, input: { date, key } }) => {
      await ctx.send({ type: "clearing.report-margins", member: ctx.member, date }, key);
    }),

  correctMargin: acting("margins.report")
    .input(asked.marginCorrectionSchema.omit(unnamed).extend(keyed))
    .mutation(async ({ ctx, input: { key, ...terms } }) => {
      await ctx.send({ type: "clearing.correct-margin", member: ctx.member, ...terms }, key);
    }),

  decideTrades: acting("custody.decide")
    .input(asked.custodyDecisionSchema.omit(unnamed).extend(keyed))
    .mutation(async ({ ctx, input: { key, ...terms } }) => {
      await ctx.send({ type: "clearing.decide-trades", member: ctx.member, ...terms }, key);
    }),
});
