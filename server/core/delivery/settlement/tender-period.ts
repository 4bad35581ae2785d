// Reg. 23(1)(b)(ii) and 33(6)-(7): the days and hours in which a contract takes intentions.
import type { Contract } from "../../contracts/contract";
import type { ContractSpec, DeliveryTerms } from "../../contracts/contract.schema";
import { lastTradingDay } from "../../contracts/expiry";
import type { Exchange } from "../../exchange";
import { addDays, instantOf } from "../../formats/time";
import { liveContract } from "../../matching/validation";
import type { Refusal } from "../../refusal";
import type { Plan } from "../depot";

export function planIn(
  exchange: Exchange,
  symbol: string,
  plan: (future: Contract, terms: DeliveryTerms) => Plan,
): Plan {
  const future = liveContract(exchange, symbol);
  if (!future) return { code: "unknown-contract", symbol };
  const terms = future.underlying ? null : future.spec.delivery;
  return terms ? plan(future, terms) : { code: "not-delivered", symbol };
}

export function intentionDays(exchange: Exchange, spec: ContractSpec, terms: DeliveryTerms) {
  let last = lastTradingDay(exchange, spec);
  for (let back = 0; back < terms.intentionsEndDays; back++)
    last = exchange.calendar.tradingDayOnOrBefore(addDays(last, -1));
  return { first: terms.tenderStartDate < last ? terms.tenderStartDate : last, last, time: terms.intentionCutOff };
}

export function checkIntentionTime(exchange: Exchange, spec: ContractSpec, terms: DeliveryTerms): Refusal | null {
  const { date, now } = exchange;
  const days = intentionDays(exchange, spec, terms);
  const open = date >= days.first && date <= days.last && now < instantOf(date, days.time);
  return open ? null : { code: "intentions-closed", ...days };
}

/** Reg. 33(3)-(4). At expiry, the specification's own day holds if it is sooner. */
export function settlementDayFor(exchange: Exchange, spec: ContractSpec, allocatedOn: string): string {
  const { calendar, settings } = exchange;
  const latest = calendar.addTradingDays(allocatedOn, settings.deliveryDays);
  const own = spec.delivery && allocatedOn >= lastTradingDay(exchange, spec) ? spec.delivery.deliveryDate : latest;
  return own > allocatedOn && own < latest ? calendar.nextTradingDay(addDays(own, -1)) : latest;
}

/** The day on which an intention that is given now would be allocated. */
export function allocationDayOf(exchange: Exchange, spec: ContractSpec, terms: DeliveryTerms): string {
  const staggered = terms.allocation === "staggered" && exchange.date >= terms.tenderStartDate;
  return staggered ? exchange.date : lastTradingDay(exchange, spec);
}
