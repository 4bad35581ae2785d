import { z } from "zod";
import { dateField, keyField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { instructionsWhere } from "@/server/office/clearing/bank/instructions";
import { clearingMember } from "@/server/office/clearing/defaulters";
import { entryListSchema, listEntries } from "@/server/office/clearing/entries";
import * as parts from "@/server/office/clearing/obligation-parts";
import { requestCommand } from "@/server/office/clearing/requests";
import { toDateColumn } from "@/server/platform/database";
import { changing, reading, router } from "../trpc";

const own = reading("broker.oversee").use(({ ctx, next }) => next({ ctx: { member: scopeOf(ctx.viewer).memberId } }));

/** A broker's own dealings with the clearing house. No input names the member: it is always the viewer's. */
export const brokerClearingRouter = router({
  standing: own.query(async ({ ctx }) => {
    const today = await ctx.engine.read("settlementDay", undefined);
    const [{ standing }, instructions, demands] = await Promise.all([
      clearingMember(ctx, ctx.member),
      instructionsWhere(ctx.database, { memberId: ctx.member, date: toDateColumn(today.date) }),
      ctx.engine.read("demands", { member: ctx.member }),
    ]);
    const { payInTime, payOutTime } = today;
    return { standing, instructions, demands, payInTime, payOutTime };
  }),

  obligations: own
    .input(z.strictObject({ date: dateField }))
    .query(({ ctx, input }) => parts.obligationsOn(ctx.database, input.date, ctx.member)),

  clientObligations: own
    .input(parts.clientObligationListSchema.omit({ member: true }))
    .query(({ ctx, input }) => parts.listClientObligations(ctx.database, { ...input, member: ctx.member })),

  levies: own
    .input(entryListSchema)
    .query(({ ctx, input }) => listEntries(ctx.database, "member-funds", ctx.member, input)),

  /** Once a colleague approves, the demand goes into today's obligation. */
  requestPayment: changing("cash.move")
    .input(z.strictObject({ demandId: z.int().positive(), key: keyField }))
    .mutation(({ ctx, input: { demandId, key } }) => {
      const member = scopeOf(ctx.viewer).memberId;
      return requestCommand(
        ctx,
        "broker-clearing",
        { type: "clearing.pay-demand", member, demandId, reference: null },
        key,
      );
    }),
});
