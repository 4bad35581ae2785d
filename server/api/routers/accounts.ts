import { z } from "zod";
import { cashMovementSchema } from "@/server/core/clearing/cash.schema";
import { codeField, dateField, keyField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { requestApproval } from "@/server/office/approvals/approvals";
import { refusingRepeat } from "@/server/office/approvals/bank-references";
import { listBrokerDays, obligationListSchema } from "@/server/office/clearing/obligations";
import { listStatements, statementListSchema, statementOf } from "@/server/office/clearing/statements";
import { accountMargin } from "@/server/office/risk/members";
import {
  accountIn,
  accountListSchema,
  listAccounts,
  listPositions,
  positionListSchema,
} from "@/server/office/trading/accounts";
import { listTrades, tradeListSchema } from "@/server/office/trading/trades";
import { activityOf } from "../feeds/activity";
import { changing, reading, router } from "../trpc";

const own = reading("accounts.read").use(({ ctx, next }) => next({ ctx: { scope: scopeOf(ctx.viewer) } }));

export const accountsRouter = router({
  list: own.input(accountListSchema).query(({ ctx, input }) => listAccounts(ctx, ctx.scope, input)),

  get: own
    .input(z.strictObject({ account: codeField }))
    .query(({ ctx, input }) => accountIn(ctx.engine, ctx.scope, input.account)),

  /** The arithmetic of an account's margin. */
  margin: own
    .input(z.strictObject({ account: codeField }))
    .query(({ ctx, input }) => accountMargin(ctx, ctx.scope, input.account)),

  positions: own.input(positionListSchema).query(({ ctx, input }) => listPositions(ctx, ctx.scope, input)),

  trades: own.input(tradeListSchema).query(({ ctx, input }) => listTrades(ctx.database, ctx.scope, input)),

  statements: own.input(statementListSchema).query(({ ctx, input }) => listStatements(ctx.database, ctx.scope, input)),

  statement: own
    .input(z.strictObject({ account: codeField, date: dateField }))
    .query(({ ctx, input }) => statementOf(ctx.database, ctx.scope, input.account, input.date)),

  /** Yields at once, and then whenever the viewer's orders, trades or money have changed. */
  activity: own.subscription(({ ctx: { database, viewer, scope, feeds }, signal }) => {
    const deliveries = feeds.events.follow([`member ${scope.memberId}`, "private records"], signal);
    return activityOf(database, viewer.userId, scope, deliveries);
  }),

  obligations: reading("broker.oversee")
    .input(obligationListSchema)
    .query(({ ctx, input }) => listBrokerDays(ctx.database, scopeOf(ctx.viewer).memberId, input)),

  requestCash: changing("cash.move")
    .input(cashMovementSchema.extend({ key: keyField }))
    .mutation(async ({ ctx, input: { key, ...movement } }) => {
      const scope = scopeOf(ctx.viewer);
      const { name } = await accountIn(ctx.engine, scope, movement.account);
      const request = { kind: "cash", member: scope.memberId, accountName: name, movement } as const;
      return requestApproval(ctx, request, key, refusingRepeat("cash", movement.account, movement));
    }),
});
