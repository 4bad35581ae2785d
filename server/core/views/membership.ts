import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { checkNoDues } from "../members/bank-change";
import { nextCorrectionDate } from "../members/code-correction";
import { baseDeposit, holdingsOf } from "../risk/valuation";

export function membershipView(exchange: Exchange, { member: id }: { member: string }) {
  const member = exchange.members.get(id);
  if (!member) return null;
  const { name, category, clearer, clearing, membership, suspensionReason } = member;
  const holdings = holdingsOf(exchange, member);
  const base = baseDeposit(exchange, member, holdings);
  return {
    id,
    name,
    category,
    clearer: clearer === member ? null : { id: clearer.id, name: clearer.name },
    suspensionReason,
    surrenderedOn: membership.surrenderedOn,
    ownLocations: membership.ownLocations ?? [],
    nextCorrectionDate: nextCorrectionDate(member, exchange.date),
    settlementAccount: clearing.settlementAccount,
    usualPlan: clearing.plans.find((plan) => plan.name === clearing.usualPlan) ?? null,
    baseRequired: paisaToTaka(base.requiredPaisa),
    baseShort: paisaToTaka(base.shortPaisa),
    hasExposure: clearer.risk.thresholds.exposurePaisa > 0n,
    /** Why it could not change its clearing bank now. */
    bankRefusal: checkNoDues(exchange, { member: id }),
  };
}

/** The trading day that is this many after a date; by default, after today. */
export function workingDayView({ calendar, date }: Exchange, { days, from = date }: { days: number; from?: string }) {
  return calendar.addTradingDays(from, days);
}

/** The trading days after today and up to a date. */
export function workingDaysToView({ calendar, date: today }: Exchange, { date }: { date: string }) {
  return calendar.tradingDaysBetween(today, date);
}
