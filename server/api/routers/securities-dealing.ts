import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { listSchema } from "@/server/office/list.schema";
import { boardsFor, listCancellations } from "@/server/office/securities/broker/boards";
import { changing, reading, router } from "../trpc";

const keyed = { key: keyField };
const own = reading("orders.read").use(({ ctx, next }) => next({ ctx: { scope: scopeOf(ctx.viewer) } }));
const dealing = changing("securities.deal").use(({ ctx, next }) =>
  next({ ctx: { member: scopeOf(ctx.viewer).memberId } }),
);

/** Orders on every board go through `orders`. This is the rest of what the boards need. */
export const securitiesDealingRouter = router({
  /** The rules, the calls under way and the broker's shortfalls. */
  boards: own.query(({ ctx }) => boardsFor(ctx, ctx.scope)),

  board: own
    .input(z.strictObject({ board: securityBoardSchema }))
    .query(({ ctx, input }) => ctx.engine.read("securitiesBoard", input)),

  cancellations: own
    .input(listSchema(["id"]))
    .query(({ ctx, input }) => listCancellations(ctx.database, ctx.scope, input)),

  notifyBlock: dealing
    .input(BROKER_INPUTS["notify-block"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...block } }) => {
      await ctx.send({ type: "securities.notify-block", member: ctx.member, ...block }, key);
    }),

  askExtension: dealing
    .input(BROKER_INPUTS["ask-extension"].extend(keyed))
    .mutation(async ({ ctx, input: { key, id } }) => {
      await ctx.send({ type: "securities.ask-extension", member: ctx.member, id }, key);
    }),

  askCancellation: dealing
    .input(BROKER_INPUTS["ask-cancellation"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...request } }) => {
      await ctx.send({ type: "securities.ask-cancellation", member: ctx.member, ...request }, key);
    }),

  answerCancellation: dealing
    .input(BROKER_INPUTS["answer-cancellation"].extend(keyed))
    .mutation(async ({ ctx, input: { key, ...answer } }) => {
      await ctx.send({ type: "securities.answer-cancellation", member: ctx.member, ...answer }, key);
    }),
});
