// Times every query that the API has, with the first page of each list, as someone who may ask it.
import { callTRPCProcedure, TRPCError } from "@trpc/server";
import { z } from "zod";
import { EventFeed } from "@/server/api/feeds/event-feed";
import { MarketFeed } from "@/server/api/feeds/market-feed";
import { apiRouter } from "@/server/api/router";
import type { Services } from "@/server/api/services";
import { contextFor, type Context } from "@/server/api/trpc";
import { EXCHANGE_ORGANISATION, type EngineClient } from "@/server/engine/client";
import { staffRolesOf } from "@/server/office/access/permissions";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import { viewersOf, type Viewer } from "@/server/office/access/viewer";
import type { Database } from "@/server/platform/database";
import { Allowances } from "@/server/platform/rates/allowances";
import { accountOf, memberOf, type Crowd } from "../load/crowd";
import { percentile, print } from "./printing";

const CALLS = 20;
const SHOWN = 15;
/** A query this slow has shown what it is in fewer calls. */
const PATIENCE_MS = 3000;

const procedureSchema = z.object({ type: z.string(), inputs: z.array(z.instanceof(z.ZodType)) });

async function signIn(database: Database, organisationId: string, kind: string, accountId?: string) {
  const id = crypto.randomUUID();
  const roles = accountId ? ["client" as const] : staffRolesOf(kind);
  const user = { name: "Fictitious reader", email: `${id}@example.org`, organisationId, roles, accountId };
  const session = { id, token: id, userId: await createUser(database, user), expiresAt: new Date(8e12) };
  await database.userSession.create({ data: session });
  return id;
}

async function readers(database: Database): Promise<Viewer[]> {
  const broker = memberOrganisationId(memberOf(0));
  const sessions = [
    await signIn(database, EXCHANGE_ORGANISATION, "exchange"),
    await signIn(database, broker, "member"),
    await signIn(database, broker, "member", accountOf(0)),
  ];
  return [...(await viewersOf(database, sessions)).values()];
}

/** The inputs that a procedure takes, out of its own choices and these facts: the least, and with each day that it can name. */
function inputsFor(schema: z.ZodType | undefined, facts: Record<string, unknown>): unknown[] {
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

/** Null if it is not for this reader, or names a kind of record that the crowd has none of. */
async function p95Of(ctx: Context, path: string, input: unknown): Promise<number | null> {
  const call = { router: apiRouter, path, ctx, getRawInput: () => Promise.resolve(input), signal: undefined };
  const timings: number[] = [];
  try {
    for (const began = performance.now(); timings.length < CALLS && performance.now() - began < PATIENCE_MS;) {
      const startedAt = performance.now();
      JSON.stringify(await callTRPCProcedure({ ...call, type: "query", batchIndex: 0 }));
      timings.push(performance.now() - startedAt);
    }
    return percentile(timings, 95);
  } catch (error) {
    if (error instanceof TRPCError && error.code !== "INTERNAL_SERVER_ERROR") return null;
    throw error;
  }
}

/** Gives the slowest query's p95, in milliseconds. */
export async function timeQueries(
  database: Database,
  engine: EngineClient,
  crowd: Crowd,
  shown = SHOWN,
): Promise<number> {
  const feeds = { events: new EventFeed(engine), market: new MarketFeed(engine) };
  const links = { secret: "", portal: "", mailed: false };
  const services: Services = {
    database,
    engine,
    ...feeds,
    channels: [],
    links,
    allowances: new Allowances(),
    reviewSignIns: () => Promise.resolve(),
  };
  const contexts = (await readers(database)).map((viewer) => contextFor(services, viewer));
  const { date: today } = await engine.read("market", undefined);
  const [future] = crowd.traded;
  const who = { member: memberOf(0), account: accountOf(0), symbol: future?.symbol, commodity: "GOLD" };
  const facts = {
    ...who,
    date: [crowd.date, today],
    from: crowd.date,
    to: today,
    id: [1, who.account, who.member],
    orderId: 1,
  };
  const timed = new Map<string, number>();
  let queries = 0;
  for (const [path, procedure] of Object.entries(apiRouter._def.procedures)) {
    const { type, inputs } = procedureSchema.parse(Reflect.get(procedure, "_def"));
    if (type !== "query") continue;
    queries++;
    for (const input of inputsFor(inputs[0], facts)) {
      for (const ctx of contexts) {
        const ms = await p95Of(ctx, path, input);
        if (ms !== null) timed.set(path, Math.max(ms, timed.get(path) ?? 0));
      }
    }
  }
  feeds.events.stop();
  feeds.market.stop();
  const within = (ms: number) => [...timed.values()].filter((each) => each <= ms).length;
  const slowest = [...timed].sort(([, a], [, b]) => b - a).slice(0, shown);
  print(
    "queries",
    `${timed.size} of ${queries} have an answer here; ${within(50)} are within 50 ms, and ${within(200)} within 200 ms`,
  );
  for (const [path, ms] of slowest) print("", `${path} ${ms.toFixed(0)} ms`);
  return slowest[0]?.[1] ?? NaN;
}
