import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import { collateralMovementSchema } from "@/server/core/risk/collateral.schema";
import { subLimitSchema } from "@/server/core/risk/risk.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { alertListSchema, listAlerts } from "@/server/office/risk/alerts";
import { requestCollateralMovement } from "@/server/office/risk/collateral";
import { limitGrants, listStandings, standingListSchema } from "@/server/office/risk/limits";
import { accountRiskListSchema, memberStanding } from "@/server/office/risk/members";
import { dealersOf, requestSubLimit } from "@/server/office/risk/sub-limits";
import { whatIf } from "@/server/office/risk/what-if";
import { whatIfSchema } from "@/server/office/risk/what-if.schema";
import { changing, reading, router } from "../trpc";

const own = reading("broker.oversee").use(({ ctx, next }) => next({ ctx: { member: scopeOf(ctx.viewer).memberId } }));

/** A broker's own risk. No input names the member: it is always the viewer's. */
export const brokerRiskRouter = router({
  standing: own.query(({ ctx }) => memberStanding(ctx, ctx.member)),

  /** Its own accounts only: a trading broker's clients are not its clearing member's to see. */
  accounts: own
    .input(accountRiskListSchema)
    .query(({ ctx, input }) => ctx.engine.read("accountRisks", { ...input, member: ctx.member, cleared: false })),

  alerts: own.input(alertListSchema).query(({ ctx, input }) => listAlerts(ctx.database, ctx.member, input)),

  standings: own.input(standingListSchema).query(({ ctx, input }) => listStandings(ctx, ctx.member, input)),

  hedgers: own.query(async ({ ctx }) => (await limitGrants(ctx, ctx.member)).hedgeLimits),

  dealers: own.query(({ ctx }) => dealersOf(ctx, ctx.member)),

  whatIf: own.input(whatIfSchema).query(({ ctx, input }) => whatIf(ctx, ctx.member, input)),

  /** The exchange's risk officer decides it. */
  requestCollateral: changing("limits.manage")
    .input(z.strictObject({ movement: collateralMovementSchema, key: keyField }))
    .mutation(({ ctx, input }) =>
      requestCollateralMovement(ctx, scopeOf(ctx.viewer).memberId, input.movement, input.key),
    ),

  requestSubLimit: changing("limits.manage")
    .input(z.strictObject({ limit: subLimitSchema, key: keyField }))
    .mutation(({ ctx, input }) => requestSubLimit(ctx, scopeOf(ctx.viewer).memberId, input.limit, input.key)),
});
