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
  const securityHalts = halts.map(({ symbol, haltReason }) => ({
    id: symbol,
    record: { path: ["haltReason"], equals: haltReason },
  }));
  const [contracts, securities, members] = await Promise.all([
    database.contract.findMany({ where: { OR: halts }, select: { symbol: true } }),
    database.securitiesRecord.findMany({ where: { kind: "listing", OR: securityHalts }, select: { id: true } }),
    database.member.findMany({ where: { OR: suspensions }, select: { id: true } }),
  ]);
  const halted = [...contracts.map(({ symbol }) => symbol), ...securities.map(({ id }) => id)];
  return { halted, suspended: members.map(({ id }) => id) };
}
