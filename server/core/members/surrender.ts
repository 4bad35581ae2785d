// Reg. 22(2)(g): a member that leaves with nothing unsettled has its deposits back.
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import type { Refusal } from "../refusal";
import { applyMovement, revalueMember } from "../risk/collateral";
import { poolSchema, type CollateralMovement } from "../risk/collateral.schema";
import { holdingsOf } from "../risk/valuation";
import { changeStatus, checkEmpty } from "./account-status";
import { checkDues, isInstructed } from "./bank-change";
import { checkedMember } from "./checked";
import { byId, type Member } from "./member";
import { brokersClearedBy, enrolledMember, setSuspension } from "./membership";
import { hasSecuritiesMoney } from "../securities/clearing/margin";

/** What it is still to be paid. */
function isSettling(exchange: Exchange, { id, clearing }: Member): boolean {
  return (
    isInstructed(exchange, id) || clearing.owedPaisa !== 0n || clearing.penaltiesPaisa + clearing.otherDuesPaisa !== 0n
  );
}

export function checkSurrender(exchange: Exchange, { member: id }: { member: string }): Refusal | null {
  const member = enrolledMember(exchange, id);
  if ("code" in member) return member;
  const { name } = member;
  if (member.clearing.defaultedOn !== null) return { code: "defaulter", name };
  const [broker] = brokersClearedBy(exchange, member);
  if (broker) return { code: "still-clearing", name: broker.name };
  for (const account of byId(member.accounts)) {
    const refusal = checkEmpty(exchange, account);
    if (refusal) return refusal;
  }
  return (
    checkDues(exchange, member) ??
    (isSettling(exchange, member) || hasSecuritiesMoney(exchange, member) ? { code: "still-settling", name } : null)
  );
}

function refundsOf(exchange: Exchange, member: Member, reference: string): CollateralMovement[] {
  const { cashPaisa, collateral } = holdingsOf(exchange, member);
  const pools = poolSchema.options.filter((pool) => cashPaisa[pool] > 0n);
  return [
    ...pools.map((pool) => ({
      action: "withdraw-cash" as const,
      pool,
      amount: paisaToTaka(cashPaisa[pool]),
      reference,
    })),
    ...collateral.map(({ id }) => ({ action: "release" as const, id })),
  ];
}

export function surrender(exchange: Exchange, { member: id, reference }: { member: string; reference: string }): void {
  const member = checkedMember(exchange, id);
  for (const account of byId(member.accounts)) {
    if (account.status !== "closed") changeStatus(exchange, account, "closed");
  }
  setSuspension(exchange, id, "It has surrendered its enrolment");
  member.membership.surrenderedOn = exchange.date;
  for (const movement of refundsOf(exchange, member, reference)) applyMovement(exchange, member, movement);
  exchange.emit({ type: "member-surrendered", member: id });
  for (const affected of new Set([member, member.clearer])) revalueMember(exchange, affected);
}
