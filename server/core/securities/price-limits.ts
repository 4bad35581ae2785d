// Each board's band, and the circuit breaker.
import { Decimal } from "decimal.js";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import { endOrder } from "../matching/order-life";
import { keep } from "./register";
import type { Security } from "./security";

/** A percentage of a price, rounded inward. */
export function reachTicks(ticks: number, percent: string): number {
  return new Exact(percent).times(ticks).dividedBy(100).toDecimalPlaces(0, Decimal.ROUND_DOWN).toNumber();
}

/** Colombo 2.4. */
function isFindingItsPrice({ terms, listing, rules, main }: Security): boolean {
  return rules.newIssuesUnbanded && terms.newIssue && listing.listedOn === main.day.date;
}

export function limitPercentOf(security: Security): string | null {
  return isFindingItsPrice(security) ? null : security.rules.priceLimitPercent;
}

function limitsOf(security: Security, { board }: Contract): [low: number, high: number] {
  const { rules, terms, main } = security;
  const { baseTicks, bandBaseTicks } = main.day;
  if (board === "crossing") {
    const percent = terms.debt ? rules.debtCrossingDiscountPercent : rules.crossingDiscountPercent;
    return [baseTicks - reachTicks(baseTicks, percent), Infinity];
  }
  // An auction, a block and a buy-in each have a band of their own.
  const percent =
    board === "auction" || board === "block" || board === "buy-in" || board === "otc" ? null : limitPercentOf(security);
  if (percent === null) return [1, Infinity];
  const reach = reachTicks(bandBaseTicks, percent);
  return [bandBaseTicks - reach, bandBaseTicks + reach];
}

export function setLimits(security: Security): void {
  for (const contract of security.boards.values()) {
    const [lowTicks, highTicks] = limitsOf(security, contract);
    contract.day.lowLimitTicks = Math.max(lowTicks, 1);
    contract.day.highLimitTicks = Math.min(highTicks, contract.day.ceilingTicks);
  }
}

/** The same, and then cancels the orders that they leave outside. */
export function applyLimits(exchange: Exchange, security: Security): void {
  setLimits(security);
  exchange.changes.contractDays.add(security.main.day);
  for (const contract of security.boards.values()) {
    const outside = contract
      .orders()
      .filter(({ priceTicks }) => priceTicks !== null && !contract.day.allows(priceTicks));
    for (const order of outside) endOrder(exchange, order, "outside-band");
  }
}

/** A security halts on all of its boards. */
export function haltSecurity(
  exchange: Exchange,
  security: Security,
  haltReason: string | null,
  resumesAt: number | null = null,
): void {
  keep(exchange, "listing", { ...security.listing, haltReason, resumesAt });
  for (const contract of security.boards.values()) contract.haltReason = haltReason;
  exchange.securities.touched.add(security);
  exchange.emit({ type: "halt", at: exchange.now, symbol: security.symbol, reason: haltReason });
}

/** Colombo 15.2. The order that trips it runs to its end, and nothing trades after it. */
export function checkBreaker(exchange: Exchange, security: Security, priceTicks: number): void {
  const { rules, listing, main } = security;
  if (rules.tripPercent === null || listing.haltReason !== null || isFindingItsPrice(security)) return;
  const { scale, baseTicks, closeTicks } = main.day;
  const fromTicks = listing.trippedAt === null ? baseTicks : scale.nearestTicks(listing.trippedAt);
  if (closeTicks !== null || Math.abs(priceTicks - fromTicks) <= reachTicks(fromTicks, rules.tripPercent)) return;
  keep(exchange, "listing", { ...listing, trippedAt: scale.toPrice(priceTicks) });
  const reason = `The price has moved by more than ${rules.tripPercent}%`;
  haltSecurity(exchange, security, reason, exchange.now + rules.tripMinutes * MINUTE_MS);
}
