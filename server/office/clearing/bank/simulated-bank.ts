// A mock exchange's clearing bank. It reads the files that a real one would get, and answers with a file.
import { hash } from "node:crypto";
import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { assert } from "@/server/core/assert";
import { CREDIT_KINDS, instructionKindSchema } from "@/server/core/clearing/bank/bank.schema";
import { Exact } from "@/server/core/formats/decimals";
import { codeField } from "@/server/core/formats/fields";
import { SYSTEM_ACTOR, type EngineClient } from "@/server/engine/client";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import { readTable } from "@/server/platform/files/table";
import type { File } from "../../access/audit";
import { businessDate } from "../../market/exchange";
import { found, Refused } from "../../refused";
import { bankFile } from "./instructions";
import { commandFor, readReplies } from "./replies";

const COLUMNS = {
  instruction: { headers: ["Instruction"] },
  type: { headers: ["Type"] },
  member: { headers: ["Member"] },
  account: { headers: ["Account"] },
  amount: { headers: ["Amount"] },
} as const;

/** `faults` has the share of its debits that each failing member's account can meet. */
export function replyTo(file: string, faults: ReadonlyMap<string, number>): string {
  const rows = readTable(Buffer.from(file), COLUMNS).map((row) => {
    const percent = row.cell("type").endsWith("credit") ? 100 : (faults.get(row.cell("member")) ?? 100);
    const paid = new Exact(row.cell("amount")).times(percent).dividedBy(100).toDecimalPlaces(2, Exact.ROUND_DOWN);
    const status = paid.eq(row.cell("amount")) ? "full" : paid.isZero() ? "failed" : "partial";
    return [row.cell("instruction"), row.cell("account"), status, paid.toFixed(2), `SIM${row.cell("instruction")}`];
  });
  return stringify([["Instruction", "Account", "Status", "Paid", "Bank reference"], ...rows]);
}

/** Null in a live exchange. */
export async function simulatedBankState(database: Reads) {
  const control = await database.mockControl.findUnique({ where: { id: 1 } });
  return control && { on: control.simulatedBank, faults: await database.mockBankFault.findMany() };
}

async function runFiles(
  database: Reads,
  engine: Pick<EngineClient, "submit">,
  faults: ReadonlyMap<string, number>,
  where: Prisma.BankInstructionWhereInput,
): Promise<void> {
  const files = await database.bankInstruction.groupBy({
    by: ["date", "routing", "kind"],
    where,
    orderBy: [{ date: "asc" }, { routing: "asc" }, { kind: "asc" }],
  });
  for (const { date, routing, kind } of files) {
    if (routing === null) continue;
    const file = await bankFile(database, {
      date: fromDateColumn(date),
      routing,
      kind: instructionKindSchema.parse(kind),
    });
    const { rows } = await readReplies(database, Buffer.from(replyTo(file.content, faults)));
    assert(rows, "the simulated bank's reply can be read");
    const command = commandFor(rows);
    const key = `bank ${hash("sha1", JSON.stringify(command))}`;
    if (command) await engine.submit({ command, actor: SYSTEM_ACTOR, key });
  }
}

/** Runs today's files, and earlier credit files, that are not yet paid in full. Running it again changes nothing. */
export async function runSimulatedBank(database: Reads, engine: Pick<EngineClient, "submit">): Promise<void> {
  const state = await simulatedBankState(database);
  if (!state?.on) return;
  const faults = new Map(state.faults.map(({ memberId, paidPercent }) => [memberId, paidPercent]));
  const today = { date: toDateColumn(await businessDate(database)), status: { in: ["sent", "short"] } };
  const credits = { kind: { in: CREDIT_KINDS }, status: "sent" };
  await runFiles(database, engine, faults, { OR: [today, credits] });
  // A buyer's payment for a delivery has just released its seller's.
  await runFiles(database, engine, faults, { kind: "delivery-pay-out", status: "sent" });
}

export function switchSimulatedBank(file: File, on: boolean): Promise<void> {
  return file(async (transaction) => {
    const { count } = await transaction.mockControl.updateMany({ data: { simulatedBank: on } });
    if (count === 0) throw new Refused({ code: "mock-only" });
    return { subject: "", result: undefined };
  });
}

/** At 100 per cent the member pays in full again. */
export const bankFaultSchema = z.strictObject({ member: codeField, percent: z.int().min(0).max(100) });

export function setBankFault(file: File, { member, percent }: z.infer<typeof bankFaultSchema>): Promise<void> {
  return file(async (transaction) => {
    if ((await transaction.mockControl.count()) === 0) throw new Refused({ code: "mock-only" });
    found(await transaction.member.findUnique({ where: { id: member } }));
    await transaction.mockBankFault.deleteMany({ where: { memberId: member } });
    if (percent < 100) await transaction.mockBankFault.create({ data: { memberId: member, paidPercent: percent } });
    return { subject: member, result: undefined };
  });
}
