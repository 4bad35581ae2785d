// Reg. 16: the daily price limit.
import type { Contract } from "../contracts/contract";
import type { ContractDay } from "../contracts/contract-day";
import type { BandTerms } from "../contracts/contract.schema";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import { modelBand } from "../options/model";
import type { Refusal } from "../refusal";
import { reassessOrders } from "../risk/margin";
import type { Relaxation } from "../risk/risk.schema";
import { endOrder } from "./order-life";
import { liveContract } from "./validation";

/** From the base to either edge, rounded inward. */
function reachTicks(day: ContractDay, band: BandTerms): number {
  const percent = new Exact(band.initialPercent)
    .plus(day.bandWidened ? band.enhancedPercent : 0)
    .plus(day.relaxedPercent);
  const byPercent = percent.times(Math.abs(day.bandBaseTicks)).dividedBy(100);
  const byMinimum = new Exact(band.minimum ?? 0).dividedBy(day.scale.tick);
  return Exact.max(byPercent, byMinimum).floor().toNumber();
}

/** The future whose band an option's follows, if the model sets it. */
function modelledOn(exchange: Exchange, { underlying }: Contract): Contract | null {
  return exchange.settings.modelOptionPrices ? underlying : null;
}

function limitsOf(exchange: Exchange, contract: Contract): [low: number, high: number] {
  const { day, spec } = contract;
  if (!spec.band) return [-Infinity, Infinity];
  const underlying = modelledOn(exchange, contract);
  if (underlying) return modelBand(exchange, contract, underlying);
  const reach = reachTicks(day, spec.band);
  return [day.bandBaseTicks - reach, day.bandBaseTicks + reach];
}

export function bandOf({ day, spec }: Contract): { low: string; high: string } | null {
  return spec.band && { low: day.scale.toPrice(day.lowLimitTicks), high: day.scale.toPrice(day.highLimitTicks) };
}

function announceBand(exchange: Exchange, contract: Contract): void {
  const { symbol, day } = contract;
  exchange.changes.contractDays.add(day);
  exchange.emit({ type: "band", symbol, band: bandOf(contract), widensAt: day.bandWidensAt, widened: day.bandWidened });
}

/** Works one contract's band out again and cancels the orders that it leaves outside. */
export function setBand(exchange: Exchange, contract: Contract): void {
  const { day } = contract;
  const [lowTicks, highTicks] = limitsOf(exchange, contract);
  // A future's price may be negative, but a premium may not.
  day.lowLimitTicks = Math.max(lowTicks, contract.underlying ? 0 : -day.ceilingTicks);
  day.highLimitTicks = Math.min(highTicks, day.ceilingTicks);
  announceBand(exchange, contract);
  for (const order of contract.orders()) {
    if (order.priceTicks !== null && !day.allows(order.priceTicks)) endOrder(exchange, order, "outside-band");
    // An option's purchase without a price holds the top of the band.
    if (order.priceTicks === null) reassessOrders(order.position);
  }
}

/** The same, and then for the options whose bands follow it. */
export function applyBand(exchange: Exchange, contract: Contract): void {
  setBand(exchange, contract);
  for (const option of contract.options) {
    if (option.status === "live" && modelledOn(exchange, option)) setBand(exchange, option);
  }
}

export function noteTradeAtEdge(exchange: Exchange, contract: Contract, priceTicks: number): void {
  const { day, spec } = contract;
  if (priceTicks !== day.lowLimitTicks && priceTicks !== day.highLimitTicks) return;
  if (spec.band === null || day.bandWidened || day.bandWidensAt !== null || modelledOn(exchange, contract)) return;
  // The band stands still once regular trading has ended.
  if (day.closeTicks !== null) return;
  day.bandWidensAt = exchange.now + exchange.settings.coolOffMinutes * MINUTE_MS;
  announceBand(exchange, contract);
}

export function widenBand(exchange: Exchange, contract: Contract): void {
  contract.day.bandWidensAt = null;
  contract.day.bandWidened = true;
  applyBand(exchange, contract);
}

export function checkRelaxation(exchange: Exchange, { symbol, percent }: Relaxation): Refusal | null {
  const contract = liveContract(exchange, symbol);
  if (!contract) return { code: "unknown-contract", symbol };
  const { spec, day, underlying } = contract;
  if (!spec.band || (spec.category === "agri" && !underlying)) return { code: "not-relaxable", symbol };
  if (day.closeTicks !== null) return { code: "session", symbol, session: day.session };
  const { maxRelaxationPercent } = exchange.settings;
  return new Exact(percent).gt(maxRelaxationPercent)
    ? { code: "relaxation-step", percent: maxRelaxationPercent }
    : null;
}

/** Reg. 16(2)(d) and 16(4)(b): one more step on both edges, for the rest of the day. */
export function relaxBand(exchange: Exchange, relaxation: Relaxation): Refusal | null {
  const refusal = checkRelaxation(exchange, relaxation);
  const contract = liveContract(exchange, relaxation.symbol);
  if (refusal || !contract) return refusal;
  contract.day.relaxedPercent = new Exact(contract.day.relaxedPercent).plus(relaxation.percent).toFixed();
  applyBand(exchange, contract);
  exchange.emit({
    type: "band-relaxed",
    symbol: contract.symbol,
    percent: relaxation.percent,
    reason: relaxation.reason,
  });
  return null;
}
