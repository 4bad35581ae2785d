// Reg. 34(2) and 34(5): declaring a member a defaulter, and lifting that.
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import type { Member } from "../../members/member";
import { setSuspension } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { raiseAlert } from "../../risk/alerts";
import { revalueMember } from "../../risk/collateral";
import { most } from "../../risk/valuation";
import type { Associate, Declaration } from "./default.schema";
import { arrearsPaisa } from "./recovery";

export function defaulterNamed(exchange: Exchange, id: string): Member | Refusal {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  return member.clearing.defaultedOn === null ? { code: "not-a-defaulter", name: member.name } : member;
}

function checkAssociate(exchange: Exchange, { member, account }: Associate): Refusal | null {
  if (member !== null && !exchange.members.has(member)) return { code: "unknown-member", id: member };
  return account !== null && !exchange.accounts.has(account) ? { code: "unknown-account", id: account } : null;
}

/** It needs no shortfall here: reg. 34(5)(a) lets a default in another segment be the ground. */
export function checkDeclaration(exchange: Exchange, { member: id, associates }: Declaration): Refusal | null {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  if (member.clearing.defaultedOn !== null) return { code: "defaulter", name: member.name };
  return associates.map((associate) => checkAssociate(exchange, associate)).find(Boolean) ?? null;
}

/** Every broker at which the associate has an account is told of its own. */
function flag(exchange: Exchange, defaulter: Member, associate: Associate): void {
  const about = { kind: "associate", name: associate.name, defaulter: defaulter.name } as const;
  const member = exchange.members.get(associate.member ?? "");
  if (member) raiseAlert(exchange, member, { ...about, account: null });
  const accounts = exchange.accounts.get(associate.account ?? "")?.owner.accounts ?? [];
  for (const { id, member: broker } of accounts.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    raiseAlert(exchange, broker, { ...about, account: id });
  }
}

/** A pay-out that has not gone to the bank stays with the clearing house. */
function withholdPayOut(exchange: Exchange, member: Member): void {
  for (const instruction of exchange.instructions.values()) {
    if (instruction.member !== member.id || instruction.status !== "held") continue;
    member.clearing.owedPaisa -= instruction.paisa;
    exchange.instructions.delete(instruction.id);
    exchange.changes.instructions.add(Object.assign(instruction, { status: "withheld" }));
  }
}

export function declareDefaulter(exchange: Exchange, declaration: Declaration): Refusal | null {
  const refusal = checkDeclaration(exchange, declaration);
  const member = exchange.members.get(declaration.member);
  if (refusal || !member) return refusal;
  const { clearing } = member;
  const { reason, associates } = declaration;
  exchange.emit({ type: "defaulter-declared", member: member.id, name: member.name, reason, associates });
  setSuspension(exchange, member.id, "Declared a defaulter");
  withholdPayOut(exchange, member);
  clearing.defaultedOn = exchange.date;
  clearing.shortfallPaisa = most(clearing.owedPaisa, 0n);
  revalueMember(exchange, member);
  raiseAlert(exchange, member, { kind: "defaulter", reason });
  for (const associate of associates) flag(exchange, member, associate);
  return null;
}

export function checkDischarge(exchange: Exchange, id: string): Refusal | null {
  const member = defaulterNamed(exchange, id);
  if ("code" in member) return member;
  const paisa = arrearsPaisa(exchange, member);
  return paisa > 0n ? { code: "in-arrears", name: member.name, amount: paisaToTaka(paisa) } : null;
}

/** For one that has repaid everything. Its pay-outs go again; it stays suspended until it is reinstated. */
export function dischargeDefaulter(exchange: Exchange, id: string): Refusal | null {
  const refusal = checkDischarge(exchange, id);
  const member = exchange.members.get(id);
  if (refusal || !member) return refusal;
  member.clearing.defaultedOn = null;
  exchange.changes.members.add(member);
  revalueMember(exchange, member);
  exchange.emit({ type: "defaulter-discharged", member: id, name: member.name });
  return null;
}
