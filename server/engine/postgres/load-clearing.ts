import {
  CREDIT_KINDS,
  instructionKindSchema,
  instructionStatusSchema,
  settlementAccountSchema,
} from "@/server/core/clearing/bank/bank.schema";
import { tariffSchema } from "@/server/core/clearing/charges.schema";
import { demandKindSchema, liquiditySchemeSchema } from "@/server/core/clearing/funds/funds.schema";
import type { Exchange } from "@/server/core/exchange";
import { fromDateColumn, type Database } from "@/server/platform/database";

async function loadInstructions(database: Database, exchange: Exchange): Promise<void> {
  const where = { OR: [{ status: { in: ["held", "sent"] } }, { status: "short", kind: { notIn: CREDIT_KINDS } }] };
  for (const row of await database.bankInstruction.findMany({ where, orderBy: { id: "asc" } })) {
    const { bank, routing, number, paisa, paidPaisa, reference } = row;
    exchange.instructions.set(Number(row.id), {
      id: Number(row.id),
      date: fromDateColumn(row.date),
      member: row.memberId,
      kind: instructionKindSchema.parse(row.kind),
      account: routing === null ? null : settlementAccountSchema.parse({ bank, routing, number }),
      paisa,
      paidPaisa,
      status: instructionStatusSchema.parse(row.status),
      reference,
    });
  }
}

async function loadDemands(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.demand.findMany({ where: { paidOn: null }, orderBy: { id: "asc" } })) {
    exchange.demands.set(Number(row.id), {
      id: Number(row.id),
      member: row.memberId,
      kind: demandKindSchema.parse(row.kind),
      paisa: row.paisa,
      reason: row.reason,
      raisedOn: fromDateColumn(row.raisedOn),
      dueOn: fromDateColumn(row.dueOn),
      paidOn: null,
      latePaisa: 0n,
    });
  }
}

export async function loadClearingHouse(database: Database, exchange: Exchange): Promise<void> {
  const [tariffs, schemes] = await Promise.all([
    database.tariff.findMany({ orderBy: { from: "asc" } }),
    database.liquidityScheme.findMany(),
    loadInstructions(database, exchange),
    loadDemands(database, exchange),
  ]);
  exchange.tariffs = tariffs.map(({ terms }) => tariffSchema.parse(terms));
  for (const { commodity, terms } of schemes) exchange.schemes.set(commodity, liquiditySchemeSchema.parse(terms));
}
