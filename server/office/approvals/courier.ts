// Takes approved changes to the engine. The approval's row survives a crash, so each is carried out exactly once.
import { assert } from "@/server/core/assert";
import type { Refusal } from "@/server/core/refusal";
import type { EngineClient } from "@/server/engine/client";
import type { Database } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { approvalRequestSchema, effectOf } from "./approval.schema";
import { storedRefusalSchema } from "./approval-list";

const SWEEP_MS = 5000;

/** Returns why the engine refused the change, or null once it is applied. */
export function deliverApproval(database: Database, engine: EngineClient, id: string): Promise<Refusal | null> {
  return database.$transaction(async (transaction) => {
    // With two couriers at once, one could record a refusal while the other's later try succeeds.
    await transaction.$executeRaw`SELECT FROM "Approval" WHERE id = ${id} FOR UPDATE`;
    const row = await transaction.approval.findUniqueOrThrow({ where: { id } });
    if (row.status !== "approved") return storedRefusalSchema.parse(row.refusal);
    assert(row.decidedById, "an approved request has its second person");
    // Keys last a trading day, so the audit log is what shows a delivery from before the date rolled.
    const delivered = (await transaction.auditEntry.count({ where: { approvalId: id } })) > 0;
    const { command } = effectOf(approvalRequestSchema.parse(row.request));
    const actor = { userId: row.decidedById, organisationId: row.organisationId };
    // No key from outside has a space, so this one cannot meet an order id.
    const reply = delivered ? null : await engine.submit({ command, actor, key: `approval ${id}`, approvalId: id });
    const refusal = reply?.ok === false ? reply.refusal : null;
    await transaction.approval.update({
      where: { id },
      data: refusal ? { status: "refused", refusal } : { status: "applied" },
    });
    // A draft outlives a rejection or a refusal, so that it can be mended. Once listed, it is a contract.
    if (!refusal && command.type === "contract.list") {
      await transaction.contractDraft.deleteMany({ where: { symbol: command.spec.symbol } });
    }
    return refusal;
  });
}

export async function deliverStranded(database: Database, engine: EngineClient): Promise<void> {
  const stranded = await database.approval.findMany({ where: { status: "approved" }, orderBy: { decidedAt: "asc" } });
  for (const { id } of stranded) await deliverApproval(database, engine, id);
}

/** Keeps delivering what a crash or an engine outage left behind. Returns the way to stop. */
export function startCourier(database: Database, engine: EngineClient): () => Promise<void> {
  let sweeping: Promise<void> | null = null;
  const sweep = () => {
    sweeping ??= deliverStranded(database, engine)
      .catch((error: unknown) => log.warn({ err: error }, "Approvals could not be delivered, and will be tried again"))
      .finally(() => (sweeping = null));
  };
  sweep();
  const timer = setInterval(sweep, SWEEP_MS);
  return async () => {
    clearInterval(timer);
    await sweeping;
  };
}
