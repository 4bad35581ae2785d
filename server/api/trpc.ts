// The only ways to declare a procedure. Each takes its permission, and hands over only what its kind of work needs:
// a query cannot write, and a change goes through `send` or `file`, which both write its audit record with it.
import { initTRPC, TRPCError } from "@trpc/server";
import type { Language } from "@/components/messages/language";
import { isDealing, type Command } from "@/server/core/commands";
import { EngineBusy, EngineUnavailable, type Accepted, type Actor, type EngineClient } from "@/server/engine/client";
import { filingAs, type File } from "@/server/office/access/audit";
import { can, type Permission } from "@/server/office/access/permissions";
import { throttleOn } from "@/server/office/access/throttle";
import type { Viewer } from "@/server/office/access/viewer";
import { deliverApproval } from "@/server/office/approvals/courier";
import { runSimulatedBank } from "@/server/office/clearing/bank/simulated-bank";
import { deliverForms, type Lane } from "@/server/office/forms/courier";
import { Refused } from "@/server/office/refused";
import type { Reads } from "@/server/platform/database";
import { MOST_AT_ONCE, type Connection, type Work } from "./connection";
import type { Services } from "./services";
import { explain } from "./transport";

const SERVICES = Symbol("services");
const CROWDED_RETRY_MS = 100;

export interface Context {
  viewer: Viewer | null;
  /** Of whatever the server puts into words for this caller. */
  language: Language;
  database: Reads;
  replica: Services["replica"];
  engine: Pick<EngineClient, "read">;
  feeds: Pick<Services, "events" | "market">;
  channels: Services["channels"];
  links: Services["links"];
  /** The WebSocket that the call came by, if it did. */
  connection: Pick<Connection, "underWay" | "drained"> | null;
  [SERVICES]: Services;
}

/**
 * Room for what `changing` adds. tRPC adds it by spreading, and for each new name Node 20 then makes a hidden class that
 * outlives the call. That doubled an order's time in tRPC, and lengthened the pauses for garbage collection.
 */
const NO_MEANS: Record<Exclude<keyof ReturnType<typeof meansOfChange>, "viewer">, null> = {
  send: null,
  file: null,
  deliver: null,
  runBank: null,
  deliverForms: null,
  reviewSignIns: null,
};

export function contextFor(
  services: Services,
  viewer: Viewer | null,
  connection: Context["connection"] = null,
): Context {
  const { database, replica, engine, events, market, channels, links } = services;
  return {
    viewer,
    language: "en",
    database,
    replica,
    engine,
    feeds: { events, market },
    channels,
    links,
    connection,
    [SERVICES]: services,
    ...NO_MEANS,
  };
}

export interface Meta {
  permission: Permission | "public" | "guest";
}

const trpc = initTRPC
  .context<Context>()
  .meta<Meta>()
  .create({
    isDev: false,
    // Only the WebSocket notices a sign-in ending, so live feeds are not offered as event streams.
    sse: { enabled: false },
    errorFormatter({ shape, error }) {
      const { message, ...detail } = explain(error);
      return { ...shape, message, data: { ...shape.data, ...detail } };
    },
  });

export const { router, createCallerFactory } = trpc;

/** Gives refusals and outages their own error codes. */
function named(cause: unknown): unknown {
  if (cause instanceof EngineBusy && cause.reason === "rate-limit")
    return new TRPCError({ code: "TOO_MANY_REQUESTS", cause });
  if (cause instanceof EngineUnavailable) return new TRPCError({ code: "SERVICE_UNAVAILABLE", cause });
  if (!(cause instanceof Refused)) return cause;
  return new TRPCError({ code: cause.refusal.code === "not-found" ? "NOT_FOUND" : "UNPROCESSABLE_CONTENT", cause });
}

/** Throws if a key is reading too fast, or a socket has too much under way. The engine counts orders. */
function checkPace({ viewer, connection, [SERVICES]: services }: Context, work: Work, reads: boolean): void {
  if (connection && connection.underWay[work] >= MOST_AT_ONCE[work]) {
    const message = `A socket may have ${MOST_AT_ONCE[work]} ${work}s under way at once.`;
    throw new TRPCError({ code: "TOO_MANY_REQUESTS", message, cause: new EngineBusy("queue-full", CROWDED_RETRY_MS) });
  }
  const waitMs = reads && viewer?.scopes && viewer.memberId ? services.allowances.take(viewer.memberId, "reads") : 0;
  if (waitMs > 0) throw named(new EngineBusy("rate-limit", waitMs));
}

interface Call {
  ctx: Context;
  type: "query" | "mutation" | "subscription";
  meta: Meta | undefined;
  signal: AbortSignal | undefined;
}

/** Runs a call within its caller's allowances. A declaration does all its work in one middleware, since each costs an order time. */
async function paced<Result extends { ok: true } | { ok: false; error: TRPCError }>(
  { ctx, type, meta, signal }: Call,
  next: () => Promise<Result>,
): Promise<Result> {
  const isOrder = type === "mutation" && meta?.permission === "orders.enter";
  const work = type === "subscription" ? type : isOrder ? "order" : "request";
  checkPace(ctx, work, type !== "mutation");
  const running = next();
  const underWay = ctx.connection?.underWay;
  if (underWay) underWay[work]++;
  const result = await running;
  if (underWay) {
    const goesOn = result.ok && work === "subscription" && signal?.aborted === false;
    if (goesOn) signal.addEventListener("abort", () => underWay[work]--, { once: true });
    else underWay[work]--;
  }
  if (!result.ok && result.error.code === "INTERNAL_SERVER_ERROR") throw named(result.error.cause ?? result.error);
  return result;
}

function permitted({ viewer }: Context, permission: Permission): Viewer {
  if (!viewer) throw new TRPCError({ code: "UNAUTHORIZED", message: "Sign in first." });
  if (!can(viewer, permission))
    throw new TRPCError({ code: "FORBIDDEN", message: `This needs the permission ${permission}.` });
  return viewer;
}

const procedure = trpc.procedure.use((call) => paced(call, call.next));

/** For what anyone may read, signed in or not. */
export const open = procedure.meta({ permission: "public" });

/** For a change by someone who is not signed in, whose right to make it the procedure must find for itself. */
export const guest = procedure.meta({ permission: "guest" }).use(({ ctx, next, path }) => {
  const { database, reviewSignIns } = ctx[SERVICES];
  // Its input holds a link or a password, so none of it goes into the audit log.
  const fileAs = (actor: Actor) => filingAs(database, actor, path, {});
  return next({ ctx: { fileAs, reviewSignIns, throttle: throttleOn(database) } });
});

export function reading(permission: Permission) {
  return trpc.procedure
    .meta({ permission })
    .use((call) => paced(call, () => call.next({ ctx: { viewer: permitted(call.ctx, permission) } })));
}

/** For a change to the user's own sign-in. Its input holds passwords and codes, and is kept out of the audit log. */
export const personal = reading("self").use(({ ctx, next, path }) => {
  const { database, reviewSignIns } = ctx[SERVICES];
  return next({
    ctx: { file: filingAs(database, ctx.viewer, path, {}), reviewSignIns, throttle: throttleOn(database) },
  });
});

function meansOfChange(ctx: Context, permission: Permission, path: string, getRawInput: () => Promise<unknown>) {
  const viewer = permitted(ctx, permission);
  if (viewer.scopes && permission !== "orders.enter")
    throw new TRPCError({ code: "FORBIDDEN", message: "An API key changes nothing but orders." });
  const { database, engine, reviewSignIns } = ctx[SERVICES];
  const actor = { userId: viewer.userId, organisationId: viewer.organisationId };
  /** Sends a command to the engine, and throws its refusal. */
  async function send(command: Command, key: string): Promise<Accepted> {
    if (viewer.uncertified && isDealing(command)) throw new Refused({ code: "uncertified" });
    const reply = await engine.submit({ command, actor, key });
    if (!reply.ok) throw new Refused(reply.refusal);
    return reply;
  }
  const file: File = async (work) => filingAs(database, actor, path, await getRawInput())(work);
  const deliver = (approvalId: string) => deliverApproval(database, engine, approvalId);
  /** In a mock exchange, lets the simulated bank answer before the caller goes on. It does nothing in a live one. */
  const runBank = () => runSimulatedBank(database, engine);
  const forms = (lane: Lane) => deliverForms(database, engine, lane);
  return { viewer, send, file, deliver, runBank, deliverForms: forms, reviewSignIns };
}

export function changing(permission: Permission) {
  return trpc.procedure
    .meta({ permission })
    .use((call) =>
      paced(call, () => call.next({ ctx: meansOfChange(call.ctx, permission, call.path, call.getRawInput) })),
    );
}
