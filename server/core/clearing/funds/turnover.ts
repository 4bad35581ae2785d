// What the day's turnover brings: market makers' incentives, and contributions to the investor protection fund.
import type { Exchange } from "../../exchange";
import { takaToPaisa } from "../../formats/money";
import { quarterStart } from "../../formats/time";
import { byId, type Member } from "../../members/member";
import type { Refusal } from "../../refusal";
import { checkCommodity } from "../../risk/refresh";
import { least } from "../../risk/valuation";
import { levy } from "../dues";
import type { LiquidityScheme } from "./funds.schema";

export function checkScheme(exchange: Exchange, { commodity, from, until }: LiquidityScheme): Refusal | null {
  if (until < from) return { code: "ends-before-start" };
  return checkCommodity(exchange, commodity);
}

/** A commodity has one scheme at a time. It ends early when it is set again with an earlier last day. */
export function setScheme(exchange: Exchange, scheme: LiquidityScheme): Refusal | null {
  const refusal = checkScheme(exchange, scheme);
  if (refusal) return refusal;
  exchange.schemes.set(scheme.commodity, scheme);
  exchange.changes.schemes.set(scheme.commodity, scheme);
  exchange.emit({ type: "scheme-set", scheme });
  return null;
}

function payIncentives(exchange: Exchange, { commodity, perLot, minimumLots, dailyCap }: LiquidityScheme): void {
  const quoted = new Map<Member, number>();
  for (const contract of exchange.commodities.get(commodity)?.contracts ?? []) {
    for (const { account, quotedLots } of contract.positions) {
      if (quotedLots > 0) quoted.set(account.member, (quoted.get(account.member) ?? 0) + quotedLots);
    }
  }
  for (const member of byId(quoted.keys())) {
    const lots = quoted.get(member) ?? 0;
    const paisa = least(takaToPaisa(perLot) * BigInt(lots), takaToPaisa(dailyCap));
    if (lots >= minimumLots) levy(exchange, member, "incentive", -paisa, commodity);
  }
}

/** Reg. 69(1)(c): a taka for each ten lakh of a month's turnover, or part of it, collected as the quarter closes. */
function contribute(exchange: Exchange, member: Member, next: string): void {
  const { clearing } = member;
  const stepPaisa = takaToPaisa(exchange.settings.protectionTurnover);
  clearing.protectionDuePaisa += ((clearing.turnoverPaisa + stepPaisa - 1n) / stepPaisa) * 100n;
  clearing.turnoverPaisa = 0n;
  exchange.changes.members.add(member);
  if (quarterStart(next) <= exchange.date) return;
  levy(exchange, member, "protection-contribution", clearing.protectionDuePaisa, quarterStart(exchange.date));
  clearing.protectionDuePaisa = 0n;
}

/** Before positions are carried forward to `next`. */
export function reckonTurnover(exchange: Exchange, next: string): void {
  const { date, schemes, settings } = exchange;
  for (const scheme of [...schemes.values()].sort((a, b) => (a.commodity < b.commodity ? -1 : 1))) {
    if (scheme.from <= date && date <= scheme.until) payIncentives(exchange, scheme);
  }
  if (!settings.fees) return;
  for (const contract of exchange.liveContracts()) {
    for (const { account, brokeredPaisa } of contract.positions) {
      if (brokeredPaisa === 0) continue;
      account.member.clearing.turnoverPaisa += BigInt(brokeredPaisa);
      exchange.changes.members.add(account.member);
    }
  }
  if (next.slice(0, 7) === date.slice(0, 7)) return;
  for (const member of byId(exchange.members.values())) contribute(exchange, member, next);
}
