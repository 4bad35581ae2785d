import { z } from "zod";
import { codeField, keyField } from "@/server/core/formats/fields";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { requestApproval } from "@/server/office/approvals/approvals";
import { refusingRepeat } from "@/server/office/approvals/bank-references";
import { listSchema } from "@/server/office/list.schema";
import * as holdings from "@/server/office/securities/broker/holdings";
import * as settlement from "@/server/office/securities/broker/settlement";
import { accountListSchema } from "@/server/office/trading/accounts";
import { changing, reading, router } from "../trpc";

const keyed = { key: keyField };
const records = listSchema(["id"]);
const own = reading("accounts.read").use(({ ctx, next }) => next({ ctx: { scope: scopeOf(ctx.viewer) } }));
const staff = reading("orders.read").use(({ ctx, next }) => next({ ctx: { scope: scopeOf(ctx.viewer) } }));
const managing = changing("holdings.manage").use(({ ctx, next }) =>
  next({ ctx: { member: scopeOf(ctx.viewer).memberId } }),
);

export const holdingsRouter = router({
  list: own.input(holdings.holdingListSchema).query(({ ctx, input }) => holdings.listHoldings(ctx, ctx.scope, input)),

  investors: own.input(accountListSchema).query(({ ctx, input }) => holdings.listInvestors(ctx, ctx.scope, input)),

  account: own
    .input(z.strictObject({ account: codeField }))
    .query(({ ctx, input }) => holdings.securitiesAccountIn(ctx.engine, ctx.scope, input.account)),

  movements: own
    .input(holdings.movementListSchema)
    .query(({ ctx, input }) => holdings.listMovements(ctx.database, ctx.scope, input)),

  trades: own
    .input(settlement.bargainListSchema)
    .query(({ ctx, input }) => settlement.listBargains(ctx.database, ctx.scope, input)),

  /** The broker's funds, dues, margin and net limit. */
  standing: staff.query(({ ctx }) => settlement.securitiesStanding(ctx.engine, ctx.scope)),

  loans: staff.input(records).query(({ ctx, input }) => holdings.listLoans(ctx.database, ctx.scope, input)),

  refunds: staff.input(records).query(({ ctx, input }) => settlement.listOwn(ctx.database, ctx.scope, "refund", input)),

  demands: staff.input(records).query(({ ctx, input }) => settlement.listOwn(ctx.database, ctx.scope, "demand", input)),

  requestMoney: changing("cash.move")
    .input(BROKER_INPUTS["move-client-money"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...movement } }) => {
      const [scope, kind] = [scopeOf(ctx.viewer), "client-securities-money" as const];
      const { name } = await holdings.securitiesAccountIn(ctx.engine, scope, movement.account);
      const request = { kind, member: scope.memberId, accountName: name, movement };
      return requestApproval(ctx, request, key, refusingRepeat(kind, movement.account, movement));
    }),

  setInvestor: managing
    .input(BROKER_INPUTS["set-investor"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...particulars } }) => {
      await ctx.send({ type: "securities.set-investor", member: ctx.member, ...particulars }, key);
    }),

  lend: managing.input(BROKER_INPUTS.lend.extend(keyed)).mutation(async ({ ctx, input: { key, ...loan } }) => {
    await ctx.send({ type: "securities.lend", member: ctx.member, ...loan }, key);
  }),

  returnLoan: managing
    .input(BROKER_INPUTS["return-loan"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...loan } }) => {
      await ctx.send({ type: "securities.return-loan", member: ctx.member, ...loan }, key);
    }),

  askRefund: managing
    .input(z.strictObject({ refund: BROKER_INPUTS["ask-refund"], ...keyed }))
    .mutation(async ({ ctx, input: { key, refund } }) => {
      await ctx.send({ type: "securities.ask-refund", member: ctx.member, ...refund }, key);
    }),
});
