// Reg. 32: a clearing member moves to another clearing bank only when it owes nothing.
import type { SettlementAccount } from "../clearing/bank/bank.schema";
import { setSettlementAccount } from "../clearing/bank/instructions";
import { fundDebtPaisa } from "../clearing/default/recovery";
import { lateChargeOf } from "../clearing/funds/demands";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import type { Refusal } from "../refusal";
import { most } from "../risk/valuation";
import type { Member } from "./member";
import { clearerOf } from "./membership";

/** Pay-ins, dues since the last close, debts to the funds, and fees and contributions that have been asked for. */
export function checkDues(exchange: Exchange, member: Member): Refusal | null {
  const { owedPaisa, penaltiesPaisa, otherDuesPaisa } = member.clearing;
  let paisa = most(owedPaisa, 0n) + most(penaltiesPaisa + otherDuesPaisa, 0n) + fundDebtPaisa(exchange, member);
  for (const demand of exchange.demands.values()) {
    if (demand.member === member.id) paisa += demand.paisa + lateChargeOf(exchange, demand)[1];
  }
  if (paisa > 0n) return { code: "dues-pending", name: member.name, amount: paisaToTaka(paisa) };
  return member.risk.calls.length > 0 ? { code: "call-unmet" } : null;
}

export function checkNoDues(exchange: Exchange, { member: id }: { member: string }): Refusal | null {
  const member = clearerOf(exchange, id);
  return "code" in member ? member : checkDues(exchange, member);
}

export function isInstructed(exchange: Exchange, id: string): boolean {
  return [...exchange.instructions.values()].some(({ member }) => member === id);
}

/** Reg. 32(4): an instruction keeps the account that it was made with, so none may be open. */
export function checkBankChange(exchange: Exchange, terms: { member: string }): Refusal | null {
  const name = exchange.members.get(terms.member)?.name ?? "";
  return (
    checkNoDues(exchange, terms) ?? (isInstructed(exchange, terms.member) ? { code: "still-settling", name } : null)
  );
}

export function changeBank(exchange: Exchange, terms: { member: string; settlementAccount: SettlementAccount }): void {
  setSettlementAccount(exchange, terms.member, terms.settlementAccount);
}
