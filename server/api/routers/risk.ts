import { z } from "zod";
import type { Command } from "@/server/core/commands";
import { codeField, dateField, keyField, reasonField } from "@/server/core/formats/fields";
import { securityPricesSchema } from "@/server/core/risk/collateral.schema";
import { riskSettingsSchema } from "@/server/core/risk/risk-settings.schema";
import * as asked from "@/server/core/risk/risk.schema";
import { requestApproval } from "@/server/office/approvals/approvals";
import { listSchema } from "@/server/office/list.schema";
import { alertListSchema, listAlerts } from "@/server/office/risk/alerts";
import * as closeOut from "@/server/office/risk/close-out";
import * as collateral from "@/server/office/risk/collateral";
import * as limits from "@/server/office/risk/limits";
import * as margins from "@/server/office/risk/margins";
import * as members from "@/server/office/risk/members";
import { whatIf } from "@/server/office/risk/what-if";
import { stressSchema, whatIfSchema } from "@/server/office/risk/what-if.schema";
import { changing, reading, router } from "../trpc";

const keyed = { key: keyField };
const ofMember = { member: codeField };
const overseeing = reading("risk.oversee");

/** Its `act` answers with the journal entry alone: the events may hold members' orders. */
const managing = changing("risk.manage").use(({ ctx, next }) => {
  const act = async (command: Command, key: string) => ({ seq: (await ctx.send(command, key)).seq });
  return next({ ctx: { act } });
});

/** The exchange's risk desk. A procedure named `request…` waits for a second holder of `risk.manage`. */
export const riskRouter = router({
  board: overseeing.query(({ ctx }) => ctx.engine.read("riskBoard", undefined)),

  member: overseeing.input(z.strictObject(ofMember)).query(({ ctx, input }) => members.memberFile(ctx, input.member)),

  /** A clearing member's accounts include those of the brokers that it clears for. */
  accounts: overseeing
    .input(members.accountRiskListSchema.extend(ofMember))
    .query(({ ctx, input }) => members.listClearedAccounts(ctx, input)),

  findAccounts: reading("accounts.find")
    .input(listSchema(["id"]))
    .query(({ ctx, input }) => members.findAccounts(ctx.database, input)),

  account: overseeing
    .input(z.strictObject({ account: codeField }))
    .query(({ ctx, input }) => members.accountMargin(ctx, null, input.account)),

  alerts: overseeing
    .input(alertListSchema.extend({ member: codeField.nullable().default(null) }))
    .query(({ ctx, input }) => listAlerts(ctx.database, input.member, input)),

  openPositions: overseeing
    .input(closeOut.openPositionListSchema.extend(ofMember))
    .query(({ ctx, input }) => closeOut.listOpenPositions(ctx.database, input.member, input)),

  auctions: overseeing
    .input(z.strictObject(ofMember))
    .query(({ ctx, input }) => closeOut.openAuctions(ctx, input.member)),

  tearUpCost: overseeing
    .input(asked.tearUpSchema.pick({ symbol: true, lots: true }))
    .query(({ ctx, input }) => closeOut.tearUpCost(ctx, input)),

  margins: overseeing.query(({ ctx }) => margins.marginsByCommodity(ctx)),

  parameters: overseeing
    .input(margins.parameterListSchema)
    .query(({ ctx, input }) => margins.listParameters(ctx.database, input)),

  settings: overseeing.query(({ ctx }) => margins.currentRiskSettings(ctx)),

  standings: overseeing
    .input(limits.standingListSchema)
    .query(({ ctx, input }) => limits.listStandings(ctx, null, input)),

  grants: overseeing.query(({ ctx }) => limits.limitGrants(ctx, null)),

  collateral: overseeing
    .input(collateral.collateralListSchema)
    .query(({ ctx, input }) => collateral.listCollateral(ctx.database, input)),

  collateralWatch: overseeing.query(({ ctx }) => collateral.collateralWatch(ctx.database)),

  securities: overseeing.query(({ ctx }) => collateral.heldSecurities(ctx.database)),

  stress: overseeing.input(stressSchema).query(({ ctx, input }) => ctx.engine.read("stress", input)),

  whatIf: overseeing.input(whatIfSchema).query(({ ctx, input }) => whatIf(ctx, null, input)),

  refresh: managing
    .input(z.strictObject(keyed))
    .mutation(({ ctx, input }) => ctx.act({ type: "risk.refresh" }, input.key)),

  callMargin: managing
    .input(asked.marginCallSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...call } }) => ctx.act({ type: "risk.call-margin", ...call }, key)),

  withdrawCall: managing
    .input(z.strictObject({ ...ofMember, callId: z.int().positive(), reason: reasonField, ...keyed }))
    .mutation(({ ctx, input: { key, ...call } }) => ctx.act({ type: "risk.withdraw-call", ...call }, key)),

  requestRestriction: managing
    .input(asked.restrictionSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...restriction } }) => members.requestRestriction(ctx, restriction, key)),

  requestSquareOff: managing
    .input(asked.squareOffSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) => closeOut.requestSquareOff(ctx, terms, key)),

  requestAuction: managing
    .input(asked.auctionTermsSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) => closeOut.requestAuction(ctx, terms, key)),

  requestReduction: managing
    .input(asked.tearUpSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) => closeOut.requestReduction(ctx, terms, key)),

  requestTearUp: managing
    .input(asked.tearUpSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...terms } }) => closeOut.requestTearUp(ctx, terms, key)),

  requestTerms: managing
    .input(margins.termsChangeSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...change } }) => margins.requestTerms(ctx, change, key)),

  requestSettings: managing
    .input(
      z.strictObject({
        change: riskSettingsSchema.partial(),
        from: dateField.optional(),
        reason: reasonField,
        ...keyed,
      }),
    )
    .mutation(({ ctx, input }) => margins.requestRiskSettings(ctx, input.change, input.reason, input.key, input.from)),

  requestSettingsWithdrawal: managing
    .input(z.strictObject({ id: z.int().positive(), reason: reasonField, ...keyed }))
    .mutation(({ ctx, input }) => margins.requestWithdrawal(ctx, input.id, input.reason, input.key)),

  requestRelaxation: managing
    .input(asked.relaxationSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...step } }) => requestApproval(ctx, { kind: "relaxation", ...step }, key)),

  requestPrices: managing
    .input(z.strictObject({ prices: securityPricesSchema, ...keyed }))
    .mutation(({ ctx, input }) => collateral.requestSecurityPrices(ctx, input.prices, input.key)),

  requestClubbing: managing
    .input(asked.clubbingSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...clubbing } }) => limits.requestClubbing(ctx, clubbing, key)),

  requestDissolution: managing
    .input(z.strictObject({ clubId: z.int().positive(), reason: reasonField, ...keyed }))
    .mutation(({ ctx, input: { key, ...club } }) => limits.requestDissolution(ctx, club, key)),

  requestHedgeLimit: managing
    .input(asked.hedgeLimitSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...grant } }) => limits.requestHedgeLimit(ctx, grant, key)),
});
