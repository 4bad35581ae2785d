import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import { scopeOf } from "@/server/office/access/viewer";
import { act } from "@/server/office/cases/actions";
import {
  caseActionSchema,
  caseIdField,
  caseOpeningSchema,
  caseStepSchema,
  querySchema,
} from "@/server/office/cases/case.schema";
import * as queries from "@/server/office/cases/queries";
import { caseListSchema, caseOf, listCases } from "@/server/office/cases/reading";
import { officers, openCase, takeStep } from "@/server/office/cases/steps";
import { caseTradeListSchema, listCaseTrades } from "@/server/office/surveillance/evidence";
import { changing, reading, router } from "../trpc";

const [overseeing, managing] = [reading("surveillance.oversee"), changing("surveillance.manage")];
const keyed = z.strictObject({ id: caseIdField, key: keyField });

export const casesRouter = router({
  list: overseeing.input(caseListSchema).query(({ ctx, input }) => listCases(ctx.database, ctx.viewer.userId, input)),

  get: overseeing.input(z.strictObject({ id: caseIdField })).query(({ ctx, input }) => caseOf(ctx.database, input.id)),

  trades: overseeing.input(caseTradeListSchema).query(({ ctx, input }) => listCaseTrades(ctx.database, input)),

  officers: overseeing.query(({ ctx }) => officers(ctx.database)),

  open: managing.input(caseOpeningSchema).mutation(({ ctx, input }) => openCase(ctx, input)),

  step: managing
    .input(keyed.extend({ step: caseStepSchema }))
    .mutation(({ ctx, input: { step, ...which } }) => takeStep(ctx, which, step)),

  query: managing
    .input(keyed.extend({ query: querySchema }))
    .mutation(({ ctx, input: { query, ...which } }) => queries.sendQuery(ctx, which, query)),

  act: managing
    .input(keyed.extend({ action: caseActionSchema }))
    .mutation(({ ctx, input: { action, ...which } }) => act(ctx, which, action)),
});

const answering = reading("compliance.answer");

/** A broker's side of the desk's queries. */
export const queriesRouter = router({
  list: answering
    .input(queries.queryListSchema)
    .query(({ ctx, input }) => queries.listQueries(ctx.database, scopeOf(ctx.viewer), input)),

  get: answering
    .input(z.strictObject({ id: z.uuid() }))
    .query(({ ctx, input }) => queries.queryIn(ctx.database, scopeOf(ctx.viewer), input.id)),

  orders: answering
    .input(queries.queryOrderListSchema)
    .query(({ ctx, input }) => queries.listQueryOrders(ctx.database, scopeOf(ctx.viewer), input)),

  reply: changing("compliance.answer")
    .input(queries.replySchema)
    .mutation(({ ctx, input }) => queries.answerQuery(ctx, input)),
});
