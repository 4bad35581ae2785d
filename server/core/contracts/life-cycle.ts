import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { addMonths } from "../formats/time";
import { applyBand } from "../matching/bands";
import { endOrder } from "../matching/order-life";
import { planSessions } from "../matching/timetable";
import type { Refusal } from "../refusal";
import { refreshMargins } from "../risk/margin";
import { Contract, Sizing } from "./contract";
import { ContractDay } from "./contract-day";
import { changedFields, MATERIAL_FIELDS, type ContractSpec } from "./contract.schema";

const SIZE_FIELDS: (keyof ContractSpec)[] = ["tick", "contractSize", "quotationBase"];
const LAUNCH_FIELDS: (keyof ContractSpec)[] = ["launchDate", "basePrice"];

/** An expiry on a closed day moves to the trading day before. */
export function lastTradingDay(exchange: Exchange, spec: ContractSpec): string {
  if (spec.expiryDate < exchange.date) return spec.expiryDate;
  const day = exchange.calendar.tradingDayOnOrBefore(spec.expiryDate);
  return day < exchange.date ? exchange.date : day;
}

function checkTerms(exchange: Exchange, spec: ContractSpec): Refusal | null {
  const { maxTickDecimals, maxTenureMonths } = exchange.settings;
  if (spec.option) return { code: "options-not-traded" };
  if (new Exact(spec.tick).decimalPlaces() > maxTickDecimals) return { code: "tick-decimals", most: maxTickDecimals };
  if (spec.expiryDate > addMonths(spec.launchDate, maxTenureMonths)) return { code: "tenure", months: maxTenureMonths };
  if (spec.expiryDate < exchange.date) return { code: "date-past", date: exchange.date };
  return null;
}

export function checkListing(exchange: Exchange, spec: ContractSpec): Refusal | null {
  if (exchange.contracts.has(spec.symbol) || exchange.retiredSymbols.has(spec.symbol)) {
    return { code: "symbol-taken", symbol: spec.symbol };
  }
  return checkTerms(exchange, spec);
}

/** Sets what follows from the specification and today's base price, launching the contract if its day has come. */
export function prepareDay(exchange: Exchange, contract: Contract): void {
  if (contract.status === "approved" && contract.spec.launchDate <= exchange.date) {
    contract.status = "live";
    exchange.changes.contracts.add(contract);
    exchange.emit({ type: "contract-status", symbol: contract.symbol, status: "live", reason: null });
  }
  refreshMargins(contract);
  planSessions(exchange, contract);
  if (contract.status === "live") applyBand(exchange, contract);
}

export function listContract(exchange: Exchange, spec: ContractSpec): Refusal | null {
  const refusal = checkListing(exchange, spec);
  if (refusal) return refusal;
  const contract = new Contract(spec, exchange.contracts.size + exchange.retiredSymbols.size + 1, exchange.date);
  exchange.contracts.set(contract.symbol, contract);
  exchange.changes.contracts.add(contract);
  exchange.emit({ type: "contract-listed", spec });
  prepareDay(exchange, contract);
  return null;
}

/** Today's trades are settled in the terms they were made in, so they count as interest until the day closes. */
function checkNilInterest({ day, symbol }: Contract): Refusal | null {
  if (day.openInterestLots > 0) return { code: "open-interest", symbol, lots: day.openInterestLots };
  return day.tradeCount > 0 ? { code: "unsettled-trades", symbol } : null;
}

export function checkAmendment(exchange: Exchange, spec: ContractSpec): Refusal | null {
  const contract = exchange.contracts.get(spec.symbol);
  if (!contract) return { code: "unknown-contract", symbol: spec.symbol };
  const changed = changedFields(contract.spec, spec);
  if (contract.status === "live" && LAUNCH_FIELDS.some((field) => changed.includes(field))) {
    return { code: "already-launched", symbol: spec.symbol };
  }
  const material = MATERIAL_FIELDS.some((field) => changed.includes(field));
  return (material ? checkNilInterest(contract) : null) ?? checkTerms(exchange, spec);
}

/** Restates an untraded day in new sizes. */
function resize(contract: Contract, basePrice: string): void {
  const { date, session, openTicks, closeTicks, closingMethod } = contract.day;
  const sizing = new Sizing(contract.spec);
  const day = new ContractDay(contract.symbol, date, sizing, sizing.scale.nearestTicks(basePrice));
  day.session = session;
  day.openTicks = openTicks === null ? null : day.baseTicks;
  day.closeTicks = closeTicks === null ? null : day.baseTicks;
  day.closingMethod = closingMethod;
  contract.day = day;
}

export function amendContract(exchange: Exchange, spec: ContractSpec, reason: string): Refusal | null {
  const refusal = checkAmendment(exchange, spec);
  const contract = exchange.contracts.get(spec.symbol);
  if (refusal || !contract) return refusal;
  const changed = changedFields(contract.spec, spec);
  if (MATERIAL_FIELDS.some((field) => changed.includes(field))) {
    for (const order of contract.orders()) endOrder(exchange, order, "contract-changed");
  }
  contract.spec = spec;
  if (contract.status === "approved") {
    resize(contract, spec.basePrice);
  } else if (SIZE_FIELDS.some((field) => changed.includes(field))) {
    resize(contract, contract.day.scale.toPrice(contract.day.baseTicks));
  }
  exchange.changes.contracts.add(contract);
  exchange.emit({ type: "contract-amended", spec, fields: changed, reason });
  prepareDay(exchange, contract);
  return null;
}

/** Takes a contract that has no positions out of the market. */
export function retireContract(
  exchange: Exchange,
  contract: Contract,
  status: "expired" | "delisted",
  reason: string | null,
): void {
  for (const order of contract.orders()) {
    endOrder(exchange, order, status === "expired" ? "contract-expired" : "contract-delisted");
  }
  for (const position of contract.positions) position.account.positions.delete(contract);
  contract.status = status;
  exchange.contracts.delete(contract.symbol);
  exchange.retiredSymbols.add(contract.symbol);
  exchange.changes.contracts.add(contract);
  exchange.emit({ type: "contract-status", symbol: contract.symbol, status, reason });
}

export function checkDelisting(exchange: Exchange, symbol: string): Refusal | null {
  const contract = exchange.contracts.get(symbol);
  return contract ? checkNilInterest(contract) : { code: "unknown-contract", symbol };
}

/** Reg. 20(3)(b). */
export function delistContract(exchange: Exchange, symbol: string, reason: string): Refusal | null {
  const refusal = checkDelisting(exchange, symbol);
  const contract = exchange.contracts.get(symbol);
  if (refusal || !contract) return refusal;
  retireContract(exchange, contract, "delisted", reason);
  return null;
}
