// Reg. 56: a commodity's spot price, from its polling panel or a benchmark.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { Exact, plainDecimal } from "../formats/decimals";
import type { Refusal } from "../refusal";
import type { Commodity, Quotation } from "../risk/commodity";
import { benchmarkPrice, trimmedMean } from "./methods";
import type { SpotBasis, SpotBatch, SpotPublication } from "./pricing.schema";

const SPOT_DECIMALS = 4;
const CONVERTED_DECIMALS = 12;

/** Reg. 29(1)(b) looks back to E-3. */
export const KEPT_SPOT_DAYS = 4;

/** A day's latest spot price, for the quantity in which the nearest future was then quoted. */
export interface Spot extends Quotation {
  date: string;
  price: string;
  /** How many polls the day has had. */
  polls: number;
}

export interface PublishedSpot extends Spot {
  id: number;
  commodity: string;
  at: number;
  basis: SpotBasis;
  /** Null for a benchmark. */
  trimPercent: number | null;
}

/** The future in whose quantity a commodity's spot price is quoted. */
export function nearestFuture({ commodities }: Exchange, code: string): Contract | undefined {
  return commodities.get(code)?.futures()[0];
}

export function pollsOn(commodity: Commodity, date: string): number {
  return commodity.spots.find((spot) => spot.date === date)?.polls ?? 0;
}

/** As the contract is quoted. Null if that day had none, or had one in another unit. */
export function spotOn({ commodity, spec }: Contract, date: string): string | null {
  const spot = commodity.spots.find((kept) => kept.date === date && kept.unit === spec.unit);
  if (!spot) return null;
  const price = new Exact(spot.price).times(spec.quotationBase).dividedBy(spot.quotationBase);
  return price.toDecimalPlaces(CONVERTED_DECIMALS).toFixed();
}

export function spotFrom({ settings }: Exchange, basis: SpotBasis, quotationBase: string): string {
  const prices = basis.method === "poll" ? basis.quotes.map(({ price }) => price) : [];
  const price =
    basis.method === "poll" ? trimmedMean(prices, settings.pollTrimPercent) : benchmarkPrice(basis, quotationBase);
  return plainDecimal(price.toFixed(SPOT_DECIMALS));
}

export function checkSpot(exchange: Exchange, { commodity: code, date, basis }: SpotPublication): Refusal | null {
  const nearest = nearestFuture(exchange, code);
  if (!nearest) return { code: "unknown-commodity", id: code };
  if (date !== exchange.date) return { code: "not-business-date", date: exchange.date };
  if (basis.method === "poll") {
    const { pollQuorum } = exchange.settings;
    if (basis.round !== pollsOn(nearest.commodity, date) + 1) return { code: "poll-closed" };
    if (basis.quotes.length < pollQuorum) return { code: "no-quorum", count: basis.quotes.length, least: pollQuorum };
  }
  return checkPriceSize(nearest, new Exact(spotFrom(exchange, basis, nearest.spec.quotationBase)));
}

/** Whether a panellist's quote is for the poll that is open, and could be a price of the commodity. */
export function checkSpotQuote(
  exchange: Exchange,
  quote: { commodity: string; date: string; round: number; price: string },
): Refusal | null {
  const nearest = nearestFuture(exchange, quote.commodity);
  if (!nearest) return { code: "unknown-commodity", id: quote.commodity };
  const open = quote.date === exchange.date && quote.round === pollsOn(nearest.commodity, quote.date) + 1;
  return open ? checkPriceSize(nearest, new Exact(quote.price)) : { code: "poll-closed" };
}

/** Beyond a contract's ceiling, its sums would no longer be exact. */
export function checkPriceSize({ day, symbol }: Contract, price: Exact): Refusal | null {
  const high = day.scale.toPrice(day.ceilingTicks);
  return price.abs().gt(high) ? { code: "price-too-large", symbol, high } : null;
}

export function publishSpot(exchange: Exchange, publication: SpotPublication): Refusal | null {
  const refusal = checkSpot(exchange, publication);
  const { commodity: code, date, basis } = publication;
  const nearest = nearestFuture(exchange, code);
  if (refusal || !nearest) return refusal;
  const { commodity, spec } = nearest;
  const polled = basis.method === "poll";
  const spot: Spot = {
    date,
    price: spotFrom(exchange, basis, spec.quotationBase),
    polls: pollsOn(commodity, date) + Number(polled),
    unit: spec.unit,
    quotationBase: plainDecimal(spec.quotationBase),
  };
  commodity.spots = [...commodity.spots.filter((kept) => kept.date !== date), spot].slice(-KEPT_SPOT_DAYS);
  exchange.changes.spotPrices.push({
    ...spot,
    id: ++exchange.counters.record,
    commodity: code,
    at: exchange.now,
    basis,
    trimPercent: polled ? exchange.settings.pollTrimPercent : null,
  });
  exchange.emit({ type: "spot-price", commodity: code, price: spot.price, method: basis.method });
  return null;
}

export function checkSpots(exchange: Exchange, { date, spots }: SpotBatch): Refusal | null {
  return spots.map((spot) => checkSpot(exchange, { ...spot, date })).find((refusal) => refusal !== null) ?? null;
}

/** All of a file's prices, or none. */
export function publishSpots(exchange: Exchange, batch: SpotBatch): Refusal | null {
  const refusal = checkSpots(exchange, batch);
  if (!refusal) for (const spot of batch.spots) publishSpot(exchange, { ...spot, date: batch.date });
  return refusal;
}
