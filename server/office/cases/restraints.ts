import type { Reads } from "@/server/platform/database";
import { caseEntrySchema } from "./case.schema";

/** The halts and suspensions of a case that still stand. One that stands for another reason is no longer its own. */
export async function restraintsOf(database: Reads, caseId: number) {
  const rows = await database.caseEntry.findMany({ where: { caseId }, select: { content: true } });
  const entries = rows.map(({ content }) => caseEntrySchema.parse(content));
  const halts = entries.flatMap((entry) =>
    entry.kind === "halt" ? { symbol: entry.symbol, haltReason: entry.reason } : [],
  );
  const suspensions = entries.flatMap((entry) =>
    entry.kind === "suspend" ? { id: entry.member, suspensionReason: entry.reason } : [],
  );
  const [contracts, members] = await Promise.all([
    database.contract.findMany({ where: { OR: halts }, select: { symbol: true } }),
    database.member.findMany({ where: { OR: suspensions }, select: { id: true } }),
  ]);
  return { halted: contracts.map(({ symbol }) => symbol), suspended: members.map(({ id }) => id) };
}
