// Reg. 22(16)(a)-(b): a call is met in cash. One that is overdue leaves the member able only to square off.
import type { Exchange } from "../exchange";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { instantOf, timeOf } from "../formats/time";
import type { Member } from "../members/member";
import { clearerOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { raiseAlert } from "./alerts";
import type { MarginCall } from "./member-risk";
import type { CallStatus, MarginCallTerms } from "./risk.schema";

export function callMargin(
  exchange: Exchange,
  { member: id, amount, dueTime, reason }: MarginCallTerms,
): Refusal | null {
  const member = clearerOf(exchange, id);
  if ("code" in member) return member;
  const dueAt = instantOf(exchange.date, dueTime);
  if (dueAt <= exchange.now) return { code: "validity", reason: "time-past", limit: timeOf(exchange.now) };
  const paisa = Number(takaToPaisa(amount));
  const call: MarginCall = {
    id: ++exchange.counters.record,
    member: id,
    paisa,
    paidPaisa: 0,
    calledAt: exchange.now,
    dueAt,
    reason,
    status: "open",
  };
  member.risk.calls.push(call);
  exchange.openCalls.add(call);
  exchange.changes.marginCalls.add(call);
  raiseAlert(exchange, member, { kind: "margin-call", amount: paisaToTaka(paisa), dueAt, reason });
  return null;
}

function settleCall(exchange: Exchange, member: Member, call: MarginCall, status: Exclude<CallStatus, "open">): void {
  call.status = status;
  exchange.openCalls.delete(call);
  exchange.changes.marginCalls.add(call);
  if (status !== "overdue") member.risk.calls = member.risk.calls.filter((other) => other !== call);
  const paisa = status === "met" ? call.paisa : call.paisa - call.paidPaisa;
  raiseAlert(exchange, member, { kind: `call-${status}`, amount: paisaToTaka(paisa) });
  exchange.toReview.add(member);
}

/** A cash deposit goes to the oldest call first. */
export function payTowardCalls(exchange: Exchange, member: Member, paisa: number): void {
  let leftPaisa = paisa;
  for (const call of member.risk.calls) {
    const paidPaisa = Math.min(leftPaisa, call.paisa - call.paidPaisa);
    leftPaisa -= paidPaisa;
    call.paidPaisa += paidPaisa;
    exchange.changes.marginCalls.add(call);
    if (call.paidPaisa === call.paisa) settleCall(exchange, member, call, "met");
  }
}

export function withdrawCall(exchange: Exchange, id: string, callId: number): Refusal | null {
  const member = exchange.members.get(id);
  const call = member?.risk.calls.find((open) => open.id === callId);
  if (!member || !call) return { code: "unknown-call" };
  settleCall(exchange, member, call, "withdrawn");
  return null;
}

export function passCallsDue(exchange: Exchange, dueAt: number): void {
  for (const call of exchange.openCalls) {
    const member = exchange.members.get(call.member);
    if (member && call.dueAt <= dueAt) settleCall(exchange, member, call, "overdue");
  }
}
