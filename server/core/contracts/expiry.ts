import type { Calendar } from "../calendar/calendar";
import type { Exchange } from "../exchange";
import { addDays, daysBetween } from "../formats/time";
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

/** The delivery terms for another expiry: their dates keep their distance from it, and fall on trading days. */
export function deliveryFor(
  calendar: Calendar,
  spec: ContractSpec,
  expiryDate: string,
  launchDate: string,
): ContractSpec["delivery"] {
  if (!spec.delivery) return null;
  const moved = (date: string) => addDays(expiryDate, daysBetween(spec.expiryDate, date));
  const tenderStartDate = calendar.tradingDayOnOrBefore(moved(spec.delivery.tenderStartDate));
  return {
    ...spec.delivery,
    tenderStartDate: tenderStartDate > launchDate ? tenderStartDate : launchDate,
    deliveryDate: calendar.nextTradingDay(addDays(moved(spec.delivery.deliveryDate), -1)),
  };
}
