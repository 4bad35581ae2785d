// A settlement day's instructions, and the files that carry them to the clearing banks.
import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { CREDIT_KINDS, instructionKindSchema, instructionStatusSchema } from "@/server/core/clearing/bank/bank.schema";
import { dateField } from "@/server/core/formats/fields";
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import type { Sources } from "../../approvals/approvals";
import { memberNames } from "../../members/members";
import { found } from "../../refused";

export async function instructionsWhere(database: Reads, where: Prisma.BankInstructionWhereInput) {
  const [rows, nameOf] = await Promise.all([
    database.bankInstruction.findMany({ where, orderBy: { id: "asc" } }),
    memberNames(database),
  ]);
  return rows.map(
    ({ id, date, memberId, kind, status, bank, routing, number, currency, reference, paisa, paidPaisa }) => ({
      id: Number(id),
      date: fromDateColumn(date),
      member: memberId,
      memberName: nameOf(memberId),
      kind: instructionKindSchema.parse(kind),
      status: instructionStatusSchema.parse(status),
      bank,
      routing,
      number,
      currency,
      reference,
      amount: paisaToTaka(paisa),
      paid: paisaToTaka(paidPaisa),
      outstanding: paisaToTaka(paisa - paidPaisa),
    }),
  );
}
export type Instruction = Awaited<ReturnType<typeof instructionsWhere>>[number];

/** With no date, today's. Pay-outs from earlier days that the bank has not confirmed are listed too. */
export async function settlementDay({ database, engine }: Sources, date: string | undefined) {
  const today = await engine.read("settlementDay", undefined);
  const day = toDateColumn(date ?? today.date);
  const [instructions, unconfirmed, closed] = await Promise.all([
    instructionsWhere(database, { date: day }),
    instructionsWhere(database, { date: { lt: day }, kind: { in: CREDIT_KINDS }, status: "sent" }),
    database.closedDay.aggregate({ where: { date: { lt: day } }, _max: { date: true } }),
  ]);
  const tradingDay = closed._max.date && fromDateColumn(closed._max.date);
  return { today, date: fromDateColumn(day), tradingDay, instructions, unconfirmed };
}

export const bankFileSchema = z.strictObject({
  date: dateField,
  routing: z.string().regex(/^\d{9}$/),
  kind: instructionKindSchema,
});

const FILE_NAMES = {
  "pay-in": "debit",
  margin: "margin",
  "pay-out": "credit",
  "delivery-pay-in": "delivery-debit",
  "delivery-pay-out": "delivery-credit",
};
const HEADER = [
  "Instruction",
  "Value date",
  "Type",
  "Member",
  "Name",
  "Routing number",
  "Account",
  "Currency",
  "Amount",
];

/** The same on every download. A credit file does not exist until its pay-outs have been released. */
export async function bankFile(database: Reads, { date, routing, kind }: z.infer<typeof bankFileSchema>) {
  const status = { notIn: ["held", "withheld"] };
  const instructions = await instructionsWhere(database, { date: toDateColumn(date), routing, kind, status });
  found(instructions[0]);
  const type = FILE_NAMES[kind];
  const rows = instructions.map(({ id, member, memberName, number, currency, amount }) => {
    return [id, date, type, member, memberName, routing, number, currency, amount];
  });
  return {
    name: `${type}-${routing}-${date}.csv`,
    content: stringify([HEADER, ...rows], { bom: true, record_delimiter: "windows", escape_formulas: true }),
  };
}
