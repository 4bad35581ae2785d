// Asks the API's queries in this process, with inputs made from their own schemas.
import { callTRPCProcedure, TRPCError } from "@trpc/server";
import { z } from "zod";
import { EventFeed } from "@/server/api/feeds/event-feed";
import { MarketFeed } from "@/server/api/feeds/market-feed";
import { apiRouter } from "@/server/api/router";
import type { Services } from "@/server/api/services";
import { contextFor, type Context } from "@/server/api/trpc";
import type { EngineClient } from "@/server/engine/client";
import { viewersOf } from "@/server/office/access/viewer";
import type { Database } from "@/server/platform/database";
import { Allowances } from "@/server/platform/rates/allowances";

const procedureSchema = z.object({ type: z.string(), inputs: z.array(z.instanceof(z.ZodType)) });

export const PROCEDURES = Object.entries(apiRouter._def.procedures).map(([path, procedure]) => {
  const { type, inputs } = procedureSchema.parse(Reflect.get(procedure, "_def"));
  return { path, type, input: inputs[0] };
});

export const QUERIES = PROCEDURES.filter(({ type }) => type === "query");

/** The inputs that a procedure takes, out of its own choices and these facts: the least, and with each day that it can name. */
export function inputsFor(schema: z.ZodType | undefined, facts: Record<string, unknown>): unknown[] {
  if (!schema) return [undefined];
  if (!(schema instanceof z.ZodObject)) return [];
  let inputs: Record<string, unknown>[] = [{}];
  for (const [name, field] of Object.entries(z.record(z.string(), z.instanceof(z.ZodType)).parse(schema.shape))) {
    const optional = field.safeParse(undefined).success;
    const known = field instanceof z.ZodEnum ? field.options : [facts[name]].flat();
    const values = optional ? [undefined, ...(name === "date" ? known : [])] : known;
    inputs = inputs.flatMap((input) => values.map((value) => ({ ...input, [name]: value })));
  }
  return inputs.filter((input) => schema.safeParse(input).success);
}

/** Signs each of the users in for the length of the work. */
export async function asUsers<Result>(
  { database, engine }: { database: Database; engine: EngineClient },
  userIds: string[],
  work: (contexts: Context[]) => Promise<Result>,
): Promise<Result> {
  const sessions = userIds.map((userId) => ({ id: userId, token: userId, userId, expiresAt: new Date(8e12) }));
  await database.userSession.createMany({ data: sessions });
  const feeds = { events: new EventFeed(engine), market: new MarketFeed(engine) };
  const services: Services = {
    ...{ database, engine, ...feeds, channels: [], allowances: new Allowances() },
    links: { secret: "", portal: "", mailed: false },
    reviewSignIns: () => Promise.resolve(),
  };
  try {
    return await work([...(await viewersOf(database, userIds)).values()].map((viewer) => contextFor(services, viewer)));
  } finally {
    feeds.events.stop();
    feeds.market.stop();
    await database.userSession.deleteMany({ where: { id: { in: userIds } } });
  }
}

/** Its answer as JSON. Null if it is not for this user, or names a record that there is none of. */
export async function ask(ctx: Context, path: string, input: unknown): Promise<string | null> {
  const call = { router: apiRouter, path, ctx, getRawInput: () => Promise.resolve(input), signal: undefined };
  try {
    return JSON.stringify((await callTRPCProcedure({ ...call, type: "query", batchIndex: 0 })) ?? null);
  } catch (error) {
    if (error instanceof TRPCError && error.code !== "INTERNAL_SERVER_ERROR") return null;
    throw error;
  }
}
