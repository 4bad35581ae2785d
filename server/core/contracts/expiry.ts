import type { Exchange } from "../exchange";
import type { Contract } from "./contract";
import type { ContractSpec } from "./contract.schema";

/** An expiry on a closed day moves to the trading day before. */
export function lastTradingDay(exchange: Exchange, spec: ContractSpec): string {
  if (spec.expiryDate < exchange.date) return spec.expiryDate;
  const day = exchange.calendar.tradingDayOnOrBefore(spec.expiryDate);
  return day < exchange.date ? exchange.date : day;
}

/** The trading days after today on which the contract still trades, counted no further than `most`. */
export function tradingDaysLeft(exchange: Exchange, spec: ContractSpec, most: number): number {
  return exchange.calendar.tradingDaysBetween(exchange.date, spec.expiryDate, most);
}

export function expiresToday(exchange: Exchange, contract: Contract): boolean {
  return lastTradingDay(exchange, contract.spec) <= exchange.date;
}
