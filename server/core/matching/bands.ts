// Reg. 16: the daily price limit.
import type { Contract } from "../contracts/contract";
import type { ContractDay } from "../contracts/contract-day";
import type { BandTerms } from "../contracts/contract.schema";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import { endOrder } from "./order-life";

/** From the base to either edge, rounded inward. */
function reachTicks(day: ContractDay, band: BandTerms): number {
  const percent = new Exact(band.initialPercent).plus(day.bandWidened ? band.enhancedPercent : 0);
  const byPercent = percent.times(Math.abs(day.baseTicks)).dividedBy(100);
  const byMinimum = new Exact(band.minimum ?? 0).dividedBy(day.scale.tick);
  return Exact.max(byPercent, byMinimum).floor().toNumber();
}

export function setBandLimits({ day, spec }: Contract): void {
  const reach = spec.band ? reachTicks(day, spec.band) : Infinity;
  day.lowLimitTicks = Math.max(day.baseTicks - reach, -day.ceilingTicks);
  day.highLimitTicks = Math.min(day.baseTicks + reach, day.ceilingTicks);
}

export function bandOf({ day, spec }: Contract): { low: string; high: string } | null {
  return spec.band && { low: day.scale.toPrice(day.lowLimitTicks), high: day.scale.toPrice(day.highLimitTicks) };
}

function announceBand(exchange: Exchange, contract: Contract): void {
  const { symbol, day } = contract;
  exchange.changes.contractDays.add(day);
  exchange.emit({ type: "band", symbol, band: bandOf(contract), widensAt: day.bandWidensAt, widened: day.bandWidened });
}

/** Works the band out again and cancels the orders that it leaves outside. */
export function applyBand(exchange: Exchange, contract: Contract): void {
  setBandLimits(contract);
  announceBand(exchange, contract);
  for (const order of contract.orders()) {
    if (order.priceTicks !== null && !contract.day.allows(order.priceTicks)) endOrder(exchange, order, "outside-band");
  }
}

export function noteTradeAtEdge(exchange: Exchange, contract: Contract, priceTicks: number): void {
  const { day, spec } = contract;
  if (priceTicks !== day.lowLimitTicks && priceTicks !== day.highLimitTicks) return;
  if (spec.band === null || day.bandWidened || day.bandWidensAt !== null) return;
  // The band stands still once regular trading has ended.
  if (day.closeTicks !== null) return;
  day.bandWidensAt = exchange.now + exchange.settings.coolOffMinutes * MINUTE_MS;
  announceBand(exchange, contract);
}

export function widenBand(exchange: Exchange, contract: Contract): void {
  contract.day.bandWidensAt = null;
  contract.day.bandWidened = true;
  setBandLimits(contract);
  announceBand(exchange, contract);
}
