// Reg. 23(1)(a)(iii)-(vii): what the clearing banks are told to debit and credit, and what they answer.
import { assert } from "../../assert";
import { takeDeliveryPayIn } from "../../delivery/settlement/pay-in";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Member } from "../../members/member";
import { clearerOf } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { revalueMember } from "../../risk/collateral";
import { payTowardCalls } from "../../risk/margin-calls";
import { least, most } from "../../risk/valuation";
import { EXCHANGE_HOLDER, post, postingsOf } from "../ledger";
import {
  CREDIT_KINDS,
  type BankReply,
  type InstructionKind,
  type InstructionStatus,
  type SettlementAccount,
} from "./bank.schema";
import { postPayment, takePayIn } from "./payments";

export interface BankInstruction {
  id: number;
  /** The settlement day on which the bank is to run it. */
  date: string;
  member: string;
  kind: InstructionKind;
  /** Null if the member had none, in which case the instruction is in no bank's file. */
  account: SettlementAccount | null;
  paisa: bigint;
  paidPaisa: bigint;
  status: InstructionStatus;
  reference: string;
}

/** Gives the instruction's number, if there was anything to instruct. */
export function instructBank(exchange: Exchange, member: Member, kind: InstructionKind, paisa: bigint): number | null {
  if (paisa <= 0n) return null;
  const instruction: BankInstruction = {
    id: ++exchange.counters.record,
    date: exchange.date,
    member: member.id,
    kind,
    account: member.clearing.settlementAccount,
    paisa,
    paidPaisa: 0n,
    status: kind === "pay-out" ? "held" : "sent",
    reference: "",
  };
  exchange.instructions.set(instruction.id, instruction);
  exchange.changes.instructions.add(instruction);
  return instruction.id;
}

/** What is still to come under a member's instruction of today. */
export function outstandingPaisa(exchange: Exchange, member: Member, kind: InstructionKind): bigint {
  for (const { date, paisa, paidPaisa, ...about } of exchange.instructions.values()) {
    if (date === exchange.date && about.member === member.id && about.kind === kind) return paisa - paidPaisa;
  }
  return 0n;
}

/** A debit can be answered again, even on a later day, until it is paid. A credit has one answer. */
export function isAnswerable({ kind, status }: Pick<BankInstruction, "kind" | "status">): boolean {
  return status === "sent" || (status === "short" && !CREDIT_KINDS.includes(kind));
}

export function checkReplies(exchange: Exchange, replies: readonly BankReply[]): Refusal | null {
  const seen = new Set<number>();
  for (const { instruction: id, paid } of replies) {
    const instruction = exchange.instructions.get(id);
    if (!instruction || !isAnswerable(instruction) || seen.has(id)) return { code: "instruction-closed", id };
    const { paisa, paidPaisa } = instruction;
    if (takaToPaisa(paid) < paidPaisa || takaToPaisa(paid) > paisa) {
      return { code: "reply-amount", id, paid: paisaToTaka(paidPaisa), amount: paisaToTaka(paisa) };
    }
    seen.add(id);
  }
  return null;
}

function takeMargin(exchange: Exchange, member: Member, paisa: bigint, reference: string): void {
  const postings = postingsOf(paisa, ["margin-deposit", member.id], ["exchange-bank", EXCHANGE_HOLDER]);
  post(exchange, "margin-paid", reference, postings);
  payTowardCalls(exchange, member, Number(paisa));
  revalueMember(exchange, member);
}

/** What the bank could not credit goes into the next obligation. */
function notePayOut(exchange: Exchange, member: Member, instruction: BankInstruction, reference: string): void {
  postPayment(exchange, member, -instruction.paidPaisa, reference);
  const { clearing } = member;
  clearing.owedPaisa -= instruction.paisa - instruction.paidPaisa;
  // The waterfall takes the shortfall, so that can never be more than is owed.
  clearing.shortfallPaisa = least(clearing.shortfallPaisa, most(clearing.owedPaisa, 0n));
  clearing.clientsOwedPaisa = least(clearing.clientsOwedPaisa, most(clearing.owedPaisa, 0n));
  exchange.changes.members.add(member);
  revalueMember(exchange, member);
}

function applyReply(exchange: Exchange, reply: BankReply): void {
  const instruction = exchange.instructions.get(reply.instruction);
  const member = instruction && exchange.members.get(instruction.member);
  assert(instruction && member, "a reply that was checked has its instruction");
  const { id, kind } = instruction;
  const newPaisa = takaToPaisa(reply.paid) - instruction.paidPaisa;
  instruction.paidPaisa += newPaisa;
  instruction.status = instruction.paidPaisa === instruction.paisa ? "paid" : "short";
  instruction.reference = reply.reference;
  exchange.changes.instructions.add(instruction);
  if (!isAnswerable(instruction)) exchange.instructions.delete(id);
  exchange.emit({ type: "bank-reply", member: member.id, kind, instruction: id, amount: paisaToTaka(newPaisa) });
  const reference = `Instruction ${id} ${reply.reference}`.trim();
  if (kind === "pay-in") takePayIn(exchange, member, newPaisa, reference);
  else if (kind === "margin") takeMargin(exchange, member, newPaisa, reference);
  else if (kind === "delivery-pay-in") takeDeliveryPayIn(exchange, instruction, newPaisa, reference);
  else notePayOut(exchange, member, instruction, reference);
}

export function takeReplies(exchange: Exchange, replies: readonly BankReply[]): Refusal | null {
  const refusal = checkReplies(exchange, replies);
  if (refusal) return refusal;
  for (const reply of replies) applyReply(exchange, reply);
  return null;
}

/** It holds from the next instruction. Those already given stay as they were sent. */
export function setSettlementAccount(exchange: Exchange, id: string, account: SettlementAccount): Refusal | null {
  const member = clearerOf(exchange, id);
  if ("code" in member) return member;
  member.clearing.settlementAccount = account;
  exchange.changes.members.add(member);
  exchange.emit({ type: "settlement-account-set", member: id, settlementAccount: account });
  return null;
}
