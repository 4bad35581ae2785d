// The settlement day: instructions overnight, the cut-off, the three hours, and the pay-out.
import { z } from "zod";
import { closePayIns } from "../../delivery/settlement/pay-in";
import type { Exchange } from "../../exchange";
import { instantOf, MINUTE_MS } from "../../formats/time";
import { byId, type Member } from "../../members/member";
import type { Refusal } from "../../refusal";
import { revalueMember } from "../../risk/collateral";
import { most } from "../../risk/valuation";
import { beginMorning, marginPayablePaisa } from "../default/morning-states";
import { repayFromPayOut } from "../default/recovery";
import { chargeDefault, chargeLatePayIn, endLapsedMeasures, noteShortfall } from "../default/shortfalls";
import type { NetObligation, Obligation } from "../obligations";
import { instructBank } from "./instructions";
import { postPayment } from "./payments";

const instantOrNull = z.number().nullable().default(null);

/** Each instant is null once it has passed, or if nothing waits for it. */
export const settlementDaySchema = z.object({
  cutOffAt: instantOrNull,
  lateChargeAt: instantOrNull,
  payOutAt: instantOrNull,
  deliveryAt: instantOrNull,
  marketOpened: z.boolean().default(false),
});
export type SettlementDay = z.infer<typeof settlementDaySchema>;

export function clearersOf(exchange: Exchange): Member[] {
  return byId(exchange.members.values()).filter((member) => member.clearer === member);
}

export function nextSettlementStepAt({ settlementDay: day }: Exchange): number {
  return Math.min(
    day.cutOffAt ?? Infinity,
    day.lateChargeAt ?? Infinity,
    day.payOutAt ?? Infinity,
    day.deliveryAt ?? Infinity,
  );
}

/** Reg. 34(2)(a): comes at its time or with the first session, whichever is earlier. */
export function passCutOff(exchange: Exchange): void {
  if (exchange.settlementDay.cutOffAt === null) return;
  exchange.settlementDay.cutOffAt = null;
  exchange.emit({ type: "settlement-step", step: "cut-off" });
  for (const member of clearersOf(exchange)) noteShortfall(exchange, member);
}

/** The three hours run from the first regular trading of the day. */
export function noteMarketOpen(exchange: Exchange): void {
  const { settlementDay: day, settings, now } = exchange;
  if (day.marketOpened) return;
  day.marketOpened = true;
  const anyUnmet = clearersOf(exchange).some(({ clearing }) => clearing.unmetPaisa > 0n);
  if (anyUnmet) day.lateChargeAt = now + settings.lateChargeHours * 60 * MINUTE_MS;
}

function passLateCharge(exchange: Exchange): void {
  exchange.settlementDay.lateChargeAt = null;
  for (const member of clearersOf(exchange)) chargeLatePayIn(exchange, member);
}

/** Reg. 25(7): the clearing house pays out in full, whoever has not paid in. */
function sendPayOuts(exchange: Exchange): void {
  exchange.settlementDay.payOutAt = null;
  for (const instruction of exchange.instructions.values()) {
    if (instruction.status === "held")
      exchange.changes.instructions.add(Object.assign(instruction, { status: "sent" }));
  }
  exchange.emit({ type: "settlement-step", step: "pay-out" });
}

export function checkEarlyPayOut(exchange: Exchange): Refusal | null {
  if (exchange.settlementDay.payOutAt === null) return { code: "no-pay-out-held" };
  const unpaid = clearersOf(exchange).find(({ clearing }) => clearing.owedPaisa > 0n);
  return unpaid ? { code: "pay-in-awaited", name: unpaid.name } : null;
}

/** Once every pay-in is in, nothing is gained by waiting. */
export function releasePayOuts(exchange: Exchange): Refusal | null {
  const refusal = checkEarlyPayOut(exchange);
  if (refusal === null) sendPayOuts(exchange);
  return refusal;
}

export function passSettlementSteps(exchange: Exchange, dueAt: number): void {
  const isDue = (at: number | null) => at !== null && at <= dueAt;
  const day = exchange.settlementDay;
  if (isDue(day.cutOffAt) || isDue(day.payOutAt)) passCutOff(exchange);
  if (isDue(day.lateChargeAt)) passLateCharge(exchange);
  if (isDue(day.payOutAt)) sendPayOuts(exchange);
  if (isDue(day.deliveryAt)) closePayIns(exchange);
}

/** As the day closes. A mock exchange's night passes, and with it any of the three hours that were left. */
export function endSettlementDay(exchange: Exchange): void {
  if (exchange.mode === "live") exchange.settlementDay.lateChargeAt = null;
  passSettlementSteps(exchange, Infinity);
  for (const member of clearersOf(exchange)) chargeDefault(exchange, member);
}

/** Gives the margin that the member is asked for. */
function instructFor(exchange: Exchange, member: Member): bigint {
  const { clearing } = member;
  if (clearing.defaultedOn !== null) return 0n;
  if (!exchange.settings.bankFiles) {
    postPayment(exchange, member, clearing.owedPaisa, exchange.date);
    clearing.owedPaisa = clearing.shortfallPaisa = clearing.clientsOwedPaisa = 0n;
    revalueMember(exchange, member);
    return 0n;
  }
  const marginPaisa = marginPayablePaisa(exchange, member);
  instructBank(exchange, member, "pay-in", clearing.owedPaisa);
  instructBank(exchange, member, "margin", marginPaisa);
  instructBank(exchange, member, "pay-out", -clearing.owedPaisa);
  clearing.owedPaisa = most(clearing.owedPaisa, 0n);
  return marginPaisa;
}

function planSettlementDay(exchange: Exchange): void {
  const { date, settings } = exchange;
  const today = [...exchange.instructions.values()].filter((instruction) => instruction.date === date);
  const payingOut = today.filter(({ kind }) => kind === "pay-out").length;
  exchange.settlementDay = {
    cutOffAt: today.length > payingOut ? instantOf(date, settings.payInTime) : null,
    lateChargeAt: null,
    payOutAt: payingOut > 0 ? instantOf(date, settings.payOutTime) : null,
    deliveryAt: null,
    marketOpened: false,
  };
}

/** Once the date has rolled and margins stand on the new prices. `closed` is the day that the obligations are for. */
export function beginSettlementDay(exchange: Exchange, closed: string, nets: NetObligation[]): Obligation[] {
  for (const member of byId(exchange.members.values())) endLapsedMeasures(exchange, member);
  const obligations = clearersOf(exchange).flatMap((member) => {
    const { clearing, risk } = member;
    repayFromPayOut(exchange, member);
    // Reg. 22(16)(d)(ii): no more debits are sent for a defaulter, so all that it owes is overdue.
    if (clearing.defaultedOn !== null) clearing.shortfallPaisa = most(clearing.owedPaisa, 0n);
    revalueMember(exchange, member);
    const marginPayablePaisa = instructFor(exchange, member);
    beginMorning(exchange, member, marginPayablePaisa);
    exchange.changes.members.add(member);
    const net = nets.find((other) => other.member === member.id);
    const margins = { exposurePaisa: risk.thresholds.exposurePaisa, marginUsedPaisa: risk.cleared.usedPaisa };
    return net ? { ...net, date: closed, dueDate: exchange.date, ...margins, marginPayablePaisa } : [];
  });
  for (const obligation of obligations) exchange.changes.obligations.push(obligation);
  planSettlementDay(exchange);
  return obligations;
}
