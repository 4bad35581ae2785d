// Times every query that the API has, with the first page of each list, as someone who may ask it.
import type { Context } from "@/server/api/trpc";
import { EXCHANGE_ORGANISATION, type EngineClient } from "@/server/engine/client";
import { staffRolesOf } from "@/server/office/access/permissions";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import type { Database } from "@/server/platform/database";
import { ask, asUsers, inputsFor, QUERIES } from "../every-query";
import { accountOf, memberOf, type Crowd } from "../load/crowd";
import { percentile, print } from "./printing";

const CALLS = 20;
const SHOWN = 15;
/** A query this slow has shown what it is in fewer calls. */
const PATIENCE_MS = 3000;

function createReader(database: Database, organisationId: string, kind: string, accountId?: string): Promise<string> {
  const roles = accountId ? ["client" as const] : staffRolesOf(kind);
  const email = `${crypto.randomUUID()}@example.org`;
  return createUser(database, { name: "Fictitious reader", email, organisationId, roles, accountId });
}

async function p95Of(ctx: Context, path: string, input: unknown): Promise<number | null> {
  const timings: number[] = [];
  for (const began = performance.now(); timings.length < CALLS && performance.now() - began < PATIENCE_MS;) {
    const startedAt = performance.now();
    if ((await ask(ctx, path, input)) === null) return null;
    timings.push(performance.now() - startedAt);
  }
  return percentile(timings, 95);
}

async function timeEach(contexts: Context[], facts: Record<string, unknown>): Promise<Map<string, number>> {
  const timed = new Map<string, number>();
  for (const { path, input: schema } of QUERIES) {
    for (const input of inputsFor(schema, facts)) {
      for (const ctx of contexts) {
        const ms = await p95Of(ctx, path, input);
        if (ms !== null) timed.set(path, Math.max(ms, timed.get(path) ?? 0));
      }
    }
  }
  return timed;
}

/** Gives the slowest query's p95, in milliseconds. */
export async function timeQueries(
  database: Database,
  engine: EngineClient,
  crowd: Crowd,
  shown = SHOWN,
): Promise<number> {
  const broker = memberOrganisationId(memberOf(0));
  const readers = [
    await createReader(database, EXCHANGE_ORGANISATION, "exchange"),
    await createReader(database, broker, "member"),
    await createReader(database, broker, "member", accountOf(0)),
  ];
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
  const timed = await asUsers({ database, engine }, readers, (contexts) => timeEach(contexts, facts));
  const within = (ms: number) => [...timed.values()].filter((each) => each <= ms).length;
  const slowest = [...timed].sort(([, a], [, b]) => b - a).slice(0, shown);
  print(
    "queries",
    `${timed.size} of ${QUERIES.length} have an answer here; ${within(50)} are within 50 ms, and ${within(200)} within 200 ms`,
  );
  for (const [path, ms] of slowest) print("", `${path} ${ms.toFixed(0)} ms`);
  return slowest[0]?.[1] ?? NaN;
}
