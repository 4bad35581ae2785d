import { z } from "zod";
import { MAX_ORDER_LOTS } from "@/server/core/contracts/contract.schema";
import { codeField, keyField, positiveDecimalField } from "@/server/core/formats/fields";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";
import { isRecordOf } from "@/server/core/securities/events.schema";
import { boardSymbol } from "@/server/core/securities/security.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { listSchema } from "@/server/office/list.schema";
import { found } from "@/server/office/refused";
import { listAgreements, listEntries, listRepos } from "@/server/office/securities/broker/otc";
import { changing, reading, router } from "../trpc";

const keyed = { key: keyField };
const records = listSchema(["id"]);
const own = reading("orders.read").use(({ ctx, next }) => next({ ctx: { scope: scopeOf(ctx.viewer) } }));
const dealing = changing("securities.deal").use(({ ctx, next }) =>
  next({ ctx: { member: scopeOf(ctx.viewer).memberId } }),
);

export const otcRouter = router({
  entries: own.input(records).query(({ ctx, input }) => listEntries(ctx.database, ctx.scope, input)),

  agreements: own.input(records).query(({ ctx, input }) => listAgreements(ctx.database, ctx.scope, input)),

  /** A client sees their own. */
  repos: reading("accounts.read")
    .input(records)
    .query(({ ctx, input }) => listRepos(ctx.database, scopeOf(ctx.viewer), input)),

  /** The settlement value and yield of a trade in perpetual debt. */
  figures: own
    .input(z.strictObject({ symbol: codeField, price: positiveDecimalField, lots: z.int().min(1).max(MAX_ORDER_LOTS) }))
    .query(async ({ ctx, input }) =>
      found(await ctx.engine.read("dealFigures", { ...input, symbol: boardSymbol(input.symbol, "otc") })),
    ),

  /** Answers with what became of this side's entry. */
  enter: dealing.input(BROKER_INPUTS["enter-otc"].extend(keyed)).mutation(async ({ ctx, input: { key, ...entry } }) => {
    const { events } = await ctx.send({ type: "securities.enter-otc", member: ctx.member, ...entry }, key);
    const entries = events.flatMap((event) =>
      event.type === "securities-record" && isRecordOf(event, "otc-entry") ? [event.record] : [],
    );
    const { id, status, differing } = found(entries.find(({ account }) => account === entry.account));
    return { id, status, differing };
  }),

  withdraw: dealing.input(BROKER_INPUTS["withdraw-otc"].extend(keyed)).mutation(async ({ ctx, input: { key, id } }) => {
    await ctx.send({ type: "securities.withdraw-otc", member: ctx.member, id }, key);
  }),

  declareDefault: dealing
    .input(BROKER_INPUTS["declare-repo-default"].extend(keyed))
    .mutation(async ({ ctx, input: { key, id } }) => {
      await ctx.send({ type: "securities.declare-repo-default", member: ctx.member, id }, key);
    }),
});
