import type { SettlementAccount } from "../clearing/bank/bank.schema";
import { setSettlementAccount } from "../clearing/bank/instructions";
import { demandOnEnrolment } from "../clearing/funds/demands";
import type { Exchange } from "../exchange";
import { liveOrdersOf } from "../matching/cancel";
import { endOrder } from "../matching/order-life";
import type { Refusal } from "../refusal";
import { revalueMember } from "../risk/collateral";
import { Account, byId, Member, Owner } from "./member";
import type { AccountOpening, Enrolment } from "./member.schema";

export function addMember(exchange: Exchange, enrolment: Enrolment): Member {
  const clearer = enrolment.clearedBy === null ? undefined : exchange.members.get(enrolment.clearedBy);
  const member = new Member(enrolment.id, enrolment.name, enrolment.category, clearer ?? null);
  exchange.members.set(member.id, member);
  return member;
}

export function addAccount(exchange: Exchange, member: Member, opening: AccountOpening): Account {
  const owner = exchange.owners.get(opening.ucc) ?? new Owner(opening.ucc);
  const account = new Account(opening.id, opening.name, opening.kind, member, owner);
  exchange.owners.set(owner.ucc, owner);
  exchange.accounts.set(account.id, account);
  owner.accounts.push(account);
  member.accounts.push(account);
  return account;
}

/** Finds a member that has not surrendered. */
export function enrolledMember(exchange: Exchange, id: string): Member | Refusal {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  return member.membership.surrenderedOn === null ? member : { code: "surrendered", name: member.name };
}

export function brokerNamed(exchange: Exchange, id: string): Member | Refusal {
  const member = enrolledMember(exchange, id);
  return "code" in member || member.category !== "clearing-participant" ? member : { code: "not-a-broker" };
}

export function brokersClearedBy({ members }: Exchange, member: Member): Member[] {
  return byId(members.values()).filter(
    (other) => other !== member && other.clearer === member && other.membership.surrenderedOn === null,
  );
}

export function clearsForOthers({ category, membership }: Member): boolean {
  return (category === "full-clearing" || category === "clearing-participant") && membership.surrenderedOn === null;
}

/** Reg. 6(a): a trading broker, and no other, settles through a full clearing broker or a clearing participant. */
export function checkEnrolment(exchange: Exchange, { id, category, clearedBy }: Enrolment): Refusal | null {
  if (exchange.members.has(id)) return { code: "duplicate", id };
  const clearer = exchange.members.get(clearedBy ?? "");
  const right = category === "trading" ? clearer && clearsForOthers(clearer) : clearedBy === null;
  return right ? null : { code: "clearing-member" };
}

export function enrolMember(exchange: Exchange, enrolment: Enrolment, account?: SettlementAccount): Refusal | null {
  const refusal = checkEnrolment(exchange, enrolment);
  if (refusal) return refusal;
  const member = addMember(exchange, enrolment);
  exchange.changes.members.add(member);
  exchange.emit({ type: "member-enrolled", ...enrolment });
  if (account) setSettlementAccount(exchange, member.id, account);
  demandOnEnrolment(exchange, member);
  // Each trading broker raises its clearing member's base deposit.
  for (const affected of new Set([member, member.clearer])) revalueMember(exchange, affected);
  return null;
}

export function openAccount(exchange: Exchange, opening: AccountOpening): Refusal | null {
  const member = brokerNamed(exchange, opening.member);
  if ("code" in member) return member;
  if (exchange.accounts.has(opening.id)) return { code: "duplicate", id: opening.id };
  exchange.changes.accounts.add(addAccount(exchange, member, opening));
  exchange.emit({ type: "account-opened", account: opening.id, member: member.id });
  return null;
}

function announceStanding(exchange: Exchange, member: Member): void {
  const { id, marketMaker, suspensionReason } = member;
  exchange.changes.members.add(member);
  exchange.emit({ type: "member-standing", member: id, marketMaker, suspensionReason });
}

/** A reason suspends the member, and with it the brokers it clears for; null reinstates it. */
export function setSuspension(exchange: Exchange, id: string, reason: string | null): Refusal | null {
  const member = enrolledMember(exchange, id);
  if ("code" in member) return member;
  if (reason === null && member.clearing.defaultedOn !== null) return { code: "defaulter", name: member.name };
  member.suspensionReason = reason;
  member.clearing.suspendedUntil = null;
  announceStanding(exchange, member);
  if (reason === null) return null;
  for (const order of liveOrdersOf(accountsClearedBy(exchange, member))) {
    endOrder(exchange, order, "member-suspended");
  }
  return null;
}

/** A suspension that the rules impose, to the end of a day or with no end. One that is open-ended already stands. */
export function suspend(exchange: Exchange, member: Member, reason: string, until: string | null): void {
  if (member.suspensionReason !== null && member.clearing.suspendedUntil === null) return;
  setSuspension(exchange, member.id, reason);
  member.clearing.suspendedUntil = until;
}

export function setMarketMaker(exchange: Exchange, id: string, enabled: boolean): Refusal | null {
  const member = brokerNamed(exchange, id);
  if ("code" in member) return member;
  member.marketMaker = enabled;
  announceStanding(exchange, member);
  if (enabled) return null;
  for (const order of liveOrdersOf(member.accounts)) {
    if (order.type === "quote") endOrder(exchange, order, "quote-withdrawn");
  }
  return null;
}

/** Finds an account only for its own broker, so that a stranger's id finds nothing. */
export function accountOf(exchange: Exchange, memberId: string, accountId: string): Account | null {
  const account = exchange.accounts.get(accountId);
  return account?.member.id === memberId ? account : null;
}

/** A member's own accounts, and those of the brokers that it clears for. */
export function accountsClearedBy(exchange: Exchange, member: Member): Account[] {
  const brokers = [...exchange.members.values()].filter((other) => other === member || other.clearer === member);
  return brokers.flatMap((broker) => broker.accounts);
}

export function clearerOf(exchange: Exchange, id: string): Member | Refusal {
  const member = exchange.members.get(id);
  if (!member) return { code: "unknown-member", id };
  return member.clearer === member ? member : { code: "not-a-clearer", id };
}

export function checkStanding(member: Member): Refusal | null {
  const suspended = member.suspensionReason === null ? member.clearer : member;
  if (suspended.suspensionReason === null) return null;
  return { code: "member-suspended", name: suspended.name, reason: suspended.suspensionReason };
}
