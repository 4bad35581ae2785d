// Reg. 29: the settlement prices that take the place of a future's closing price.
import type { z } from "zod";
import type { Contract } from "../contracts/contract";
import { expiresToday } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { addDays } from "../formats/time";
import { liveContract } from "../matching/validation";
import type { Refusal } from "../refusal";
import { priceFrom } from "./methods";
import type { PriceBasis, PriceSetting, priceStatusSchema } from "./pricing.schema";
import { checkPriceSize, KEPT_SPOT_DAYS, spotOn } from "./spot";

const AVERAGED_DAYS = 3;

export interface SettlementPrice {
  symbol: string;
  date: string;
  price: string;
  /** For a contract's last day. */
  final: boolean;
  basis: PriceBasis;
  /** Null where the regulation's own method gave the price. */
  reason: string | null;
  status: z.infer<typeof priceStatusSchema>;
  /** The closing price of reg. 28 that it replaced. */
  replaced: string | null;
}

export function priceOnTick({ day, spec }: Contract, basis: PriceBasis): string {
  return priceFrom(basis, spec.quotationBase).toNearest(day.scale.tick).toFixed();
}

function isOfSize(future: Contract, basis: PriceBasis): boolean {
  return checkPriceSize(future, priceFrom(basis, future.spec.quotationBase)) === null;
}

function waiting(exchange: Exchange, future: Contract, basis: PriceBasis, reason: string | null): SettlementPrice {
  const [price, final] = [priceOnTick(future, basis), expiresToday(exchange, future)];
  return { symbol: future.symbol, date: exchange.date, price, final, basis, reason, status: "waiting", replaced: null };
}

/** Reg. 29(1)(a), (b). Its seven cases come to this: the latest three of E0 to E-3 that there are, given E0. */
function spotAverage({ calendar, date: today }: Exchange, future: Contract): PriceBasis | null {
  const spots: { date: string; price: string }[] = [];
  for (let back = 0, date = today; back < KEPT_SPOT_DAYS; back++) {
    const price = spotOn(future, date);
    if (price !== null) spots.push({ date, price });
    date = calendar.tradingDayOnOrBefore(addDays(date, -1));
  }
  return spots[0]?.date === today ? { method: "spot-average", spots: spots.slice(0, AVERAGED_DAYS) } : null;
}

/** What would replace the future's closing price if the day closed now. */
export function settlementPriceOf(exchange: Exchange, future: Contract): SettlementPrice | null {
  const final = expiresToday(exchange, future);
  const set = exchange.setPrices.get(future.symbol);
  if (set?.final === final && (final || future.day.tradeCount === 0) && isOfSize(future, set.basis)) {
    return waiting(exchange, future, set.basis, set.reason);
  }
  const basis = final ? spotAverage(exchange, future) : null;
  return basis && isOfSize(future, basis) ? waiting(exchange, future, basis, null) : null;
}

export function checkPriceSetting(exchange: Exchange, { symbol, date, basis }: PriceSetting): Refusal | null {
  const future = liveContract(exchange, symbol);
  if (!future) return { code: "unknown-contract", symbol };
  if (date !== exchange.date) return { code: "not-business-date", date: exchange.date };
  // Reg. 29(2) is only for a day without trades.
  if (future.underlying || (future.day.tradeCount > 0 && !expiresToday(exchange, future))) {
    return { code: "price-not-settable", symbol };
  }
  return checkPriceSize(future, priceFrom(basis, future.spec.quotationBase));
}

export function setPrice(exchange: Exchange, setting: PriceSetting): Refusal | null {
  const refusal = checkPriceSetting(exchange, setting);
  const future = exchange.contracts.get(setting.symbol);
  if (refusal || !future) return refusal;
  const set = waiting(exchange, future, setting.basis, setting.reason);
  exchange.setPrices.set(set.symbol, set);
  keep(exchange, set);
  return null;
}

function keep(exchange: Exchange, price: SettlementPrice): void {
  exchange.changes.settlementPrices.set(`${price.symbol} ${price.date}`, price);
  exchange.emit({ type: "settlement-price", ...price });
}

/** Once every contract has closed. */
export function applySettlementPrices(exchange: Exchange): void {
  for (const future of exchange.liveContracts()) {
    const settled = future.underlying ? null : settlementPriceOf(exchange, future);
    if (!settled) continue;
    const { day } = future;
    keep(exchange, { ...settled, status: "applied", replaced: day.scale.toPriceOrNull(day.closeTicks) });
    day.closeTicks = day.scale.nearestTicks(settled.price);
    day.closingMethod = settled.final ? "final-price" : "set-price";
    exchange.changes.contractDays.add(day);
    exchange.setPrices.delete(future.symbol);
  }
  const unused = [...exchange.setPrices.values()].sort((a, b) => (a.symbol < b.symbol ? -1 : 1));
  for (const set of unused) keep(exchange, { ...set, status: "lapsed" });
  exchange.setPrices.clear();
}
