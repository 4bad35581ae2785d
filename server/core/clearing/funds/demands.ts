// Reg. 5, 7, 69 and 85 to 87: fees and contributions that a member has until a date to pay.
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { addDays, addMonths, daysBetween, financialYearStart } from "../../formats/time";
import { byId, type Member } from "../../members/member";
import { suspend } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { raiseAlert } from "../../risk/alerts";
import { levy } from "../dues";
import { EXCHANGE_HOLDER, post, postingsOf } from "../ledger";
import { LEVIES, type LevyKind } from "../levy.schema";
import type { DemandKind, DemandPayment, FundCall } from "./funds.schema";

export interface Demand {
  id: number;
  member: string;
  kind: DemandKind;
  paisa: bigint;
  reason: string;
  raisedOn: string;
  dueOn: string;
  paidOn: string | null;
  /** The interest or penalty that was paid with it. */
  latePaisa: bigint;
}

function raise(exchange: Exchange, member: Member, kind: DemandKind, taka: string, reason: string, until?: string) {
  const { date, calendar, settings } = exchange;
  const paisa = takaToPaisa(taka);
  if (paisa === 0n) return;
  const dueOn = until ?? calendar.addTradingDays(date, settings.callWorkingDays);
  const id = ++exchange.counters.record;
  const demand = { id, member: member.id, kind, paisa, reason, raisedOn: date, dueOn, paidOn: null, latePaisa: 0n };
  exchange.demands.set(id, demand);
  exchange.changes.demands.add(demand);
  raiseAlert(exchange, member, { kind: "demand", levy: kind, amount: paisaToTaka(paisa), dueOn });
}

/** Those who pay fees and contributions. */
export function payingBrokers(exchange: Exchange): Member[] {
  return byId(exchange.members.values()).filter(
    ({ category, clearing, membership }) =>
      category !== "clearing-participant" && clearing.defaultedOn === null && membership.surrenderedOn === null,
  );
}

export function demandOnEnrolment(exchange: Exchange, member: Member): void {
  const { fees, enrolmentFee, participantEnrolmentFee, firstGuaranteeCall, protectionSubscription } = exchange.settings;
  if (!fees) return;
  const broker = member.category !== "clearing-participant";
  raise(exchange, member, "enrolment-fee", broker ? enrolmentFee : participantEnrolmentFee, "");
  if (!broker) return;
  raise(exchange, member, "guarantee-contribution", firstGuaranteeCall, "");
  raise(exchange, member, "protection-contribution", protectionSubscription, "");
}

export function checkFundCall(exchange: Exchange, { member }: FundCall): Refusal | null {
  return member === null || exchange.members.has(member) ? null : { code: "unknown-member", id: member };
}

export function callForFund(exchange: Exchange, call: FundCall): Refusal | null {
  const refusal = checkFundCall(exchange, call);
  if (refusal) return refusal;
  const named = exchange.members.get(call.member ?? "");
  const kind = call.fund === "guarantee-fund" ? "guarantee-contribution" : "protection-contribution";
  for (const member of named ? [named] : payingBrokers(exchange))
    raise(exchange, member, kind, call.amount, call.reason);
  return null;
}

/** Reg. 86: interest for each calendar day. Reg. 5(2): a penalty for each year, or part of one. */
export function lateChargeOf({ date, settings }: Exchange, { kind, paisa, dueOn }: Demand): [LevyKind, bigint] {
  if (kind === "guarantee-contribution") {
    const days = BigInt(Math.max(daysBetween(dueOn, date), 0));
    return ["default-interest", percentOfPaisa(paisa * days, settings.callInterestPercent)];
  }
  let years = 0;
  while (kind === "annual-fee" && addMonths(dueOn, 12 * years) < date) years++;
  return ["late-fee-penalty", takaToPaisa(settings.annualFeePenalty) * BigInt(years)];
}

/** Reg. 68 and 87(1): whether the demand is so late that the exchange may suspend the member. */
export function allowsSuspension({ date, calendar, settings }: Exchange, { kind, raisedOn, dueOn }: Demand): boolean {
  if (kind === "protection-contribution") return date > dueOn;
  const days = settings.callSuspensionWorkingDays;
  return kind === "guarantee-contribution" && calendar.tradingDaysBetween(raisedOn, date, days + 1) > days;
}

export function checkDemandPayment(exchange: Exchange, { member, demandId }: DemandPayment): Refusal | null {
  return exchange.demands.get(demandId)?.member === member ? null : { code: "unknown-demand" };
}

function receive(exchange: Exchange, { id }: Member, kind: LevyKind, paisa: bigint, reference: string): void {
  post(exchange, kind, reference, [
    ...postingsOf(paisa, ["proprietary-bank", id], ["member-funds", id]),
    ...postingsOf(paisa, [LEVIES[kind].book, EXCHANGE_HOLDER], ["exchange-bank", EXCHANGE_HOLDER]),
  ]);
}

/** Pays it whole, with whatever its lateness has added. */
export function payDemand(exchange: Exchange, payment: DemandPayment): Refusal | null {
  const refusal = checkDemandPayment(exchange, payment);
  const [demand, member] = [exchange.demands.get(payment.demandId), exchange.members.get(payment.member)];
  if (refusal || !demand || !member) return refusal;
  const [lateKind, latePaisa] = lateChargeOf(exchange, demand);
  const pay = payment.reference === null ? levy : receive;
  const reference = payment.reference ?? String(demand.id);
  pay(exchange, member, demand.kind, demand.paisa, reference);
  pay(exchange, member, lateKind, latePaisa, reference);
  exchange.demands.delete(demand.id);
  exchange.changes.demands.add(Object.assign(demand, { paidOn: exchange.date, latePaisa }));
  return null;
}

/** On the first morning after `closed`. Reg. 5(2): two years' fees unpaid disqualify a broker. */
export function reviewAnnualFees(exchange: Exchange, closed: string): void {
  const { date, settings } = exchange;
  if (!settings.fees) return;
  const yearStart = financialYearStart(date);
  const overdue = [...exchange.demands.values()].filter(({ kind, dueOn }) => kind === "annual-fee" && dueOn < date);
  for (const member of payingBrokers(exchange)) {
    if (closed < yearStart) {
      const year = `${Number(yearStart.slice(0, 4)) - 1}-${yearStart.slice(2, 4)}`;
      raise(exchange, member, "annual-fee", settings.annualFee, year, addDays(yearStart, settings.annualFeeDays - 1));
    }
    if (overdue.filter((demand) => demand.member === member.id).length < 2) continue;
    suspend(exchange, member, "Annual fees unpaid for two years, reg. 5(2)", null);
  }
}
