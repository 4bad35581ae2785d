// Reads a clearing bank's reply, and reconciles each row with the instruction that it answers.
import { CREDIT_KINDS } from "@/server/core/clearing/bank/bank.schema";
import { hash } from "node:crypto";
import type { BankReply } from "@/server/core/clearing/bank/bank.schema";
import { isAnswerable } from "@/server/core/clearing/bank/instructions";
import { Exact } from "@/server/core/formats/decimals";
import { textField } from "@/server/core/formats/fields";
import { readDecimal } from "@/server/core/formats/spellings";
import type { Reads } from "@/server/platform/database";
import type { Desk } from "../../approvals/approvals";
import { readRows, type Cells, type Reading } from "../../imports/cells";
import type { Upload } from "../../imports/import.schema";
import { Refused } from "../../refused";
import { requestCommand } from "../requests";
import { instructionsWhere, type Instruction } from "./instructions";

const SHOWN_PROBLEMS = 100;

const COLUMNS = {
  instruction: { headers: ["Instruction", "Instruction number", "Instruction id", "নির্দেশ"] },
  account: { headers: ["Account", "Account number", "Settlement account", "হিসাব"] },
  status: { headers: ["Status", "Result", "অবস্থা"] },
  paid: { headers: ["Paid", "Amount paid", "পরিশোধিত"] },
  reference: { headers: ["Bank reference", "Reference", "সূত্র"], optional: true },
} as const;
type ReplyCells = Cells<keyof typeof COLUMNS>;

const STATUSES = ["full", "partial", "failed"] as const;

export interface ReconciledReply extends BankReply {
  answers: Instruction;
  /** False if the reply tells nothing that has not been taken in. */
  fresh: boolean;
}

function idIn(cells: ReplyCells): number | null {
  const id = cells.decimal("instruction");
  if (id === null) return null;
  return /^\d{1,15}$/.test(id) ? Number(id) : cells.refuse("instruction", "unknown-instruction");
}

/** A spreadsheet drops an account number's leading zeros, which is harmless, or its last digits, which is not. */
function checkAccount(cells: ReplyCells, { number }: Instruction): true | null {
  const text = cells.text("account");
  if (/^[\d.]+e\+?\d+$/i.test(text)) return cells.refuse("account", "exponent");
  const given = readDecimal(text.replace(/[\s'-]/g, ""));
  return number === null || (given !== null && new Exact(given).eq(number)) || cells.refuse("account", "other-account");
}

/** The status and the amount must agree with each other, and with what the bank was told. */
function paidIn(cells: ReplyCells, { amount }: Instruction): string | null {
  const status = cells.choice("status", STATUSES);
  const text = status === "failed" && cells.text("paid") === "" ? "0" : cells.decimal("paid");
  if (status === null || text === null) return null;
  const paid = new Exact(text).toDecimalPlaces(6);
  if (paid.decimalPlaces() > 2 || paid.lt(0) || paid.gt(amount)) return cells.refuse("paid", "not-instructed");
  const fits = { full: paid.eq(amount), partial: paid.gt(0) && paid.lt(amount), failed: paid.isZero() }[status];
  return fits ? paid.toFixed(2) : cells.refuse("paid", "other-status");
}

function reconcile(cells: ReplyCells, answers: Instruction): ReconciledReply | null {
  const [sameAccount, paid] = [checkAccount(cells, answers), paidIn(cells, answers)];
  const reference = textField(100).safeParse(cells.text("reference")).data ?? cells.refuse("reference", "not-text");
  if (!sameAccount || paid === null || reference === null) return null;
  // An earlier reply that comes again, after a later one, is out of date and no more.
  const fresh = answers.status === "sent" || new Exact(paid).gt(answers.paid);
  if (fresh && !isAnswerable(answers)) return cells.refuse("instruction", "instruction-closed");
  if (CREDIT_KINDS.includes(answers.kind) && !fresh && paid !== answers.paid)
    return cells.refuse("paid", "instruction-closed");
  return { instruction: answers.id, paid, reference, answers, fresh };
}

export async function readReplies(database: Reads, bytes: Buffer): Promise<Reading<ReconciledReply>> {
  const ids: number[] = [];
  readRows(bytes, COLUMNS, (cells) => ids.push(idIn(cells) ?? 0));
  const known = await instructionsWhere(database, { id: { in: [...new Set(ids)].slice(0, 30_000) } });
  const instructions = new Map(known.map((instruction) => [instruction.id, instruction]));
  const seen = new Set<number>();
  const reading = readRows(bytes, COLUMNS, (cells) => {
    const id = idIn(cells);
    if (id === null) return null;
    const answers = instructions.get(id);
    if (!answers || answers.status === "held") return cells.refuse("instruction", "unknown-instruction");
    if (seen.has(id)) return cells.refuse("instruction", "answered-twice");
    seen.add(id);
    return reconcile(cells, answers);
  });
  reading.rows?.sort((a, b) => a.instruction - b.instruction);
  return reading;
}

/** The command that takes in what is new among them; null if nothing is. */
export function commandFor(rows: readonly ReconciledReply[]) {
  const replies = rows
    .filter(({ fresh }) => fresh)
    .map(({ instruction, paid, reference }) => ({ instruction, paid, reference }));
  return replies.length > 0 ? ({ type: "clearing.take-replies", replies } as const) : null;
}

export async function previewReplies(database: Reads, file: Upload) {
  const { rows, problems } = await readReplies(database, Buffer.from(file.base64, "base64"));
  return { summary: rows, problems: problems?.slice(0, SHOWN_PROBLEMS) ?? [], problemCount: problems?.length ?? 0 };
}

export async function requestReplies(desk: Desk, file: Upload, key: string) {
  const bytes = Buffer.from(file.base64, "base64");
  const { rows, problems } = await readReplies(desk.database, bytes);
  if (problems) throw new Refused({ code: "unreadable-file", count: problems.length });
  const command = commandFor(rows);
  if (!command) throw new Refused({ code: "nothing-changed" });
  const each = (read: (instruction: Instruction) => string) =>
    Object.fromEntries(rows.map(({ answers }) => [answers.id, read(answers)]));
  return requestCommand(desk, "clearing", command, key, {
    names: { ...each(({ memberName }) => memberName), file: file.name, sha256: hash("sha256", bytes) },
    figures: each(({ amount }) => amount),
  });
}
