import { z } from "zod";
import { codeField, keyField } from "@/server/core/formats/fields";
import { EXCHANGE_INPUTS as INPUTS } from "@/server/core/securities/command.schema";
import { rulesSchema } from "@/server/core/securities/rules.schema";
import { securityFieldsSchema } from "@/server/core/securities/security.schema";
import * as boards from "@/server/office/securities/desk/boards";
import {
  fundsCommandSchema,
  listingCommandSchema,
  marginCommandSchema,
  netLimitCommandSchema,
  tradingCommandSchema,
} from "@/server/office/securities/desk/request.schema";
import * as requests from "@/server/office/securities/desk/requests";
import * as settlement from "@/server/office/securities/desk/settlement";
import { changing, reading, router } from "../trpc";
import { operating } from "./operations";

const keyed = { key: keyField };
const [overseeing, clearing] = [reading("securities.oversee"), reading("clearing.oversee")];
const watchingRisk = reading("risk.oversee");
const listing = overseeing.input(boards.recordListSchema);

/** The exchange's side of the securities market. The depository's file is under `imports`. */
export const securitiesDeskRouter = router({
  waiting: overseeing.query(({ ctx }) => boards.waitingForOperator(ctx.database)),

  calls: overseeing.input(boards.callListSchema).query(({ ctx, input }) => boards.listCalls(ctx.database, input)),

  shortfalls: overseeing.query(({ ctx }) => ctx.engine.read("shortfalls", { member: null })),

  cancellations: listing.query(({ ctx, input }) => boards.listCancellations(ctx.database, input)),

  otcEntries: listing.query(({ ctx, input }) => boards.listOtcEntries(ctx.database, input)),

  repos: listing.query(({ ctx, input }) => boards.listRepos(ctx.database, input)),

  loans: listing.query(({ ctx, input }) => boards.listLoans(ctx.database, input)),

  netLimits: listing.query(({ ctx, input }) => settlement.listNetLimits(ctx, input)),

  settlementDays: clearing
    .input(boards.recordListSchema)
    .query(({ ctx, input }) => settlement.listSettlementDays(ctx.database, input)),

  trades: overseeing
    .input(settlement.bargainListSchema)
    .query(({ ctx, input }) => settlement.listBargains(ctx.database, input)),

  funds: clearing.input(boards.recordListSchema).query(({ ctx, input }) => settlement.listFunds(ctx, input)),

  standings: watchingRisk
    .input(boards.recordListSchema)
    .query(({ ctx, input }) => settlement.listStandings(ctx, input)),

  standing: watchingRisk
    .input(z.strictObject({ member: codeField }))
    .query(({ ctx, input }) => settlement.standingOf(ctx, input.member)),

  shortSaleFines: watchingRisk
    .input(boards.recordListSchema)
    .query(({ ctx, input }) => settlement.listShortSaleFines(ctx, input)),

  holdings: clearing
    .input(settlement.holdingListSchema)
    .query(({ ctx, input }) => settlement.listHoldings(ctx.database, input)),

  /** `before` is the rules that the requester saw, or null to open the market. */
  requestRules: changing("rules.change")
    .input(INPUTS["set-rules"].extend({ before: rulesSchema.nullable(), ...keyed }))
    .mutation(({ ctx, input: { before, key, ...change } }) => requests.requestRules(ctx, change, before, key)),

  /** An amendment gives the terms that the requester saw as `before`. */
  requestListing: changing("contracts.manage")
    .input(z.strictObject({ command: listingCommandSchema, before: securityFieldsSchema.optional(), ...keyed }))
    .mutation(({ ctx, input }) => requests.requestListing(ctx, input.command, input.before ?? null, input.key)),

  requestTrading: changing("securities.manage")
    .input(z.strictObject({ command: tradingCommandSchema, ...keyed }))
    .mutation(({ ctx, input }) => requests.requestOfOperations(ctx, input.command, input.key)),

  requestNetLimit: changing("securities.manage")
    .input(z.strictObject({ command: netLimitCommandSchema, ...keyed }))
    .mutation(({ ctx, input }) => requests.requestAboutBroker(ctx, "securities-net-limit", input.command, input.key)),

  requestFunds: changing("clearing.manage")
    .input(z.strictObject({ command: fundsCommandSchema, ...keyed }))
    .mutation(({ ctx, input }) => requests.requestAboutBroker(ctx, "securities-funds", input.command, input.key)),

  requestMargin: changing("risk.manage")
    .input(z.strictObject({ command: marginCommandSchema, ...keyed }))
    .mutation(({ ctx, input }) => requests.requestAboutBroker(ctx, "securities-margin", input.command, input.key)),

  closeAuction: operating
    .input(INPUTS["close-auction"].extend(keyed))
    .mutation(({ ctx, input: { key, ...call } }) => ctx.operate({ type: "securities.close-auction", ...call }, key)),

  extendBlock: operating
    .input(INPUTS["extend-block"].extend(keyed))
    .mutation(({ ctx, input: { key, ...call } }) => ctx.operate({ type: "securities.extend-block", ...call }, key)),

  advanceBuyIn: changing("clearing.manage")
    .input(INPUTS["advance-buy-in"].extend(keyed))
    .mutation(async ({ ctx, input: { key, to } }) => {
      const { seq } = await ctx.send({ type: "securities.advance-buy-in", to }, key);
      return { seq };
    }),

  declineCancellation: operating
    .input(INPUTS["decline-cancellation"].extend(keyed))
    .mutation(({ ctx, input: { key, tradeId } }) =>
      ctx.operate({ type: "securities.decline-cancellation", tradeId }, key),
    ),
});
