// Gives approved forms their effect, each exactly once and one at a time, so that each one's checks see the last one's work.
import { z } from "zod";
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import type { ExchangeEvent } from "@/server/core/events";
import type { Refusal } from "@/server/core/refusal";
import { EngineUnavailable, type EngineClient } from "@/server/engine/client";
import { toDateColumn, type Database, type Queries } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { applicationOf, record } from "./application";
import type { Case, Done } from "./effects/effect";
import { EFFECTS } from "./effects/effects";
import { tellFiler, tellReviewer } from "./form-notices";
import { formNameSchema, FORMS } from "./form.schema";
import { caseOf, checksOf } from "./review";

/** Long enough for the largest file of clients. */
const LONGEST_EFFECT_MS = 30 * 60_000;

export const LANES = ["urgent", "usual"] as const;
export type Lane = (typeof LANES)[number];

/** Only the engine writes the journal, so an entry is taken as it is. */
const entrySchema = z.object({ command: z.custom<Command>(), events: z.array(z.custom<ExchangeEvent>()) });

type Sent = Omit<Done, "transaction"> | { failure: { note?: string; refusal?: Refusal } };

async function send(transaction: Queries, engine: EngineClient, given: Case): Promise<Sent> {
  const { id, form, decidedById, reviewerId } = given.application;
  const effect = EFFECTS[form];
  // After a crash between the engine's commit and this one, the audit log shows that the command has been carried out.
  const seq = (await transaction.auditEntry.findFirst({ where: { approvalId: id } }))?.seq;
  if (seq) return entrySchema.parse(await transaction.journalEntry.findUniqueOrThrow({ where: { seq } }));
  const failed = (await checksOf(given)).filter((check) => !check.passed && !check.advisory);
  if (failed.length > 0) return { failure: { note: failed.map((check) => check.text).join("\n") } };
  const command = await effect.command?.(given);
  if (!command) {
    const refusal = await effect.refusal?.(given);
    return refusal ? { failure: { refusal } } : { command: null, events: [] };
  }
  assert(decidedById, "an approved form has its reviewer");
  const actor = { userId: decidedById, organisationId: reviewerId };
  const reply = await engine.submit({ command, actor, key: `form ${id}`, approvalId: id });
  return reply.ok ? { command, events: reply.events } : { failure: { refusal: reply.refusal } };
}

async function carryOut(database: Database, transaction: Queries, engine: EngineClient, id: string): Promise<void> {
  const application = applicationOf(await transaction.application.findUniqueOrThrow({ where: { id } }));
  if (application.status !== "approved") return;
  // Outside the transaction, so that it can be watched.
  const advance = async (progress: number) =>
    void (await database.application.update({ where: { id }, data: { progress } }));
  const given = { ...(await caseOf({ database: transaction, engine }, application)), advance };
  const sent = await send(transaction, engine, given);
  if ("failure" in sent) {
    const data = { status: "submitted", dueOn: toDateColumn(given.today), progress: null };
    await transaction.application.update({ where: { id }, data });
    await record(transaction, id, {
      action: "not-carried-out",
      note: sent.failure.note,
      detail: { refusal: sent.failure.refusal ?? null },
    });
    return tellReviewer(transaction, application, "form-returned");
  }
  const outcome = (await EFFECTS[application.form].record?.(given, { ...sent, transaction })) ?? {};
  await transaction.application.update({ where: { id }, data: { status: "done", outcome, progress: null } });
  await record(transaction, id, { action: "done" });
  await tellFiler(transaction, application, "form-done");
}

async function deliverLane(database: Database, engine: EngineClient, lane: Lane): Promise<void> {
  const forms = formNameSchema.options.filter((form) => (FORMS[form].urgent ? "urgent" : "usual") === lane);
  const due = await database.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Application"
    WHERE status = 'approved' AND form = ANY (${forms}) AND coalesce("effectiveOn" <= (SELECT date FROM "Exchange"), true)
    ORDER BY "decidedAt"`;
  for (const { id } of due) {
    const work = async (transaction: Queries) => {
      await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`effects ${lane}`}))`;
      await carryOut(database, transaction, engine, id);
    };
    // One that fails is tried again, and does not hold up the rest.
    await database.$transaction(work, { timeout: LONGEST_EFFECT_MS }).catch((error: unknown) => {
      if (error instanceof EngineUnavailable) throw error;
      log.error({ err: error, id }, "An approved form could not be carried out");
    });
  }
}

/** A process waits its turn here, rather than on the lock with a connection in hand. */
const turns = new WeakMap<Database, Record<Lane, Promise<unknown>>>();

export function deliverForms(database: Database, engine: EngineClient, lane: Lane): Promise<void> {
  const lanes = turns.get(database) ?? { urgent: Promise.resolve(), usual: Promise.resolve() };
  const turn = lanes[lane].then(() => deliverLane(database, engine, lane));
  turns.set(database, { ...lanes, [lane]: turn.catch(() => undefined) });
  return turn;
}
