import { closePosition } from "../clearing/position";
import { checkNoEarmarks } from "../delivery/holdings";
import { checkFit } from "../delivery/warehousing/standards";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { addMonths } from "../formats/time";
import { applyBand, setBand } from "../matching/bands";
import { endOrder } from "../matching/order-life";
import { planSessions } from "../matching/timetable";
import { modelBaseTicks } from "../options/model";
import { listStrikes } from "../options/strikes";
import type { Refusal } from "../refusal";
import { Commodity } from "../risk/commodity";
import { NO_RISK } from "../risk/lot-risk.schema";
import { reassessHoldings } from "../risk/margin";
import { refreshContracts } from "../risk/refresh";
import { advancedWith, advanceOf, checkAdvance } from "./advance";
import { Contract, Sizing } from "./contract";
import { ContractDay } from "./contract-day";
import { changedFields, isMaterialChange, type ContractSpec } from "./contract.schema";

const SIZE_FIELDS: (keyof ContractSpec)[] = ["tick", "contractSize", "quotationBase"];
const LAUNCH_FIELDS: (keyof ContractSpec)[] = ["launchDate", "basePrice"];

/** An option devolves lot for lot into its future, so the two must agree on these. */
const SHARED_WITH_UNDERLYING = ["commodity", "category", "unit", "contractSize", "quotationBase"] as const;

function fitsUnderlying(option: ContractSpec, future: ContractSpec): boolean {
  const differing = changedFields(option, future);
  const within = option.launchDate >= future.launchDate && option.expiryDate <= future.expiryDate;
  return future.option === null && within && !SHARED_WITH_UNDERLYING.some((field) => differing.includes(field));
}

function checkOption(exchange: Exchange, spec: ContractSpec): Refusal | null {
  if (!spec.option) return null;
  const { underlying: symbol, strike, strikeInterval, right } = spec.option;
  const future = exchange.contracts.get(symbol);
  if (!future) return { code: "unknown-contract", symbol };
  // An option devolves at its strike, so every strike of the series must be a price of the future.
  const prices = exchange.settings.listStrikes ? [strike, strikeInterval] : [strike];
  const isPrice = (price: string) => Math.abs(future.day.scale.toTicks(price) ?? Infinity) <= future.day.ceilingTicks;
  if (!fitsUnderlying(spec, future.spec) || !prices.every(isPrice)) return { code: "underlying", symbol };
  const twin = future.options.find(({ spec: other }) => {
    return (
      other.symbol !== spec.symbol &&
      other.expiryDate === spec.expiryDate &&
      other.option?.right === right &&
      new Exact(strike).eq(other.option.strike)
    );
  });
  return twin ? { code: "symbol-taken", symbol: twin.symbol } : null;
}

function checkTerms(exchange: Exchange, spec: ContractSpec): Refusal | null {
  const { maxTickDecimals, maxTenureMonths } = exchange.settings;
  if (new Exact(spec.tick).decimalPlaces() > maxTickDecimals) return { code: "tick-decimals", most: maxTickDecimals };
  const tooLong =
    spec.expiryDate > addMonths(spec.launchDate, maxTenureMonths) || (spec.cycle?.months ?? 0) > maxTenureMonths;
  if (tooLong) return { code: "tenure", months: maxTenureMonths };
  if (spec.expiryDate < exchange.date) return { code: "date-past", date: exchange.date };
  return checkOption(exchange, spec) ?? checkFit(exchange.depot.find("standard", spec.commodity), spec);
}

export function isSymbolTaken(exchange: Exchange, symbol: string): boolean {
  return (
    exchange.contracts.has(symbol) || exchange.retiredSymbols.has(symbol) || exchange.securities.symbols.has(symbol)
  );
}

export function checkListing(exchange: Exchange, spec: ContractSpec): Refusal | null {
  return isSymbolTaken(exchange, spec.symbol)
    ? { code: "symbol-taken", symbol: spec.symbol }
    : checkTerms(exchange, spec);
}

function commodityOf(exchange: Exchange, code: string): Commodity {
  let commodity = exchange.commodities.get(code);
  if (!commodity) {
    exchange.commodities.set(code, (commodity = new Commodity(code)));
    exchange.changes.commodities.add(commodity);
  }
  return commodity;
}

function joinCommodity(contract: Contract): void {
  contract.commodity.contracts.push(contract);
  contract.commodity.contracts.sort((a, b) => a.listingNumber - b.listingNumber);
  contract.underlying?.options.push(contract);
}

function leaveCommodity(contract: Contract): void {
  for (const list of [contract.commodity.contracts, contract.underlying?.options ?? []]) {
    if (list.includes(contract)) list.splice(list.indexOf(contract), 1);
  }
}

/** Puts a contract in its place, on listing and on loading. */
export function addContract(exchange: Exchange, spec: ContractSpec, listingNumber: number): Contract {
  const underlying = (spec.option && exchange.contracts.get(spec.option.underlying)) ?? null;
  const contract = new Contract(spec, listingNumber, exchange.date, commodityOf(exchange, spec.commodity), underlying);
  exchange.contracts.set(contract.symbol, contract);
  joinCommodity(contract);
  return contract;
}

/** Gives a contract a fresh day at a base price, which for an option that trades today may be the model's instead. */
export function startDay(exchange: Exchange, contract: Contract, baseTicks: number): void {
  const { underlying, symbol, day, spec } = contract;
  const modelled = exchange.settings.modelOptionPrices && spec.launchDate <= exchange.date;
  const ticks = underlying && modelled ? modelBaseTicks(exchange, contract, underlying) : baseTicks;
  contract.day = new ContractDay(symbol, exchange.date, day.sizing, ticks);
  contract.day.openInterestLots = day.openInterestLots;
  contract.strikesCover = null;
}

/** Launches the contract if its day has come, and plans its sessions. */
export function prepareDay(exchange: Exchange, contract: Contract): void {
  if (contract.status === "approved" && contract.spec.launchDate <= exchange.date) {
    contract.status = "live";
    if (exchange.settings.launchDayBands && !contract.underlying && contract.spec.band)
      contract.day.launchStage = "open";
    exchange.changes.contracts.add(contract);
    exchange.emit({ type: "contract-status", symbol: contract.symbol, status: "live", reason: null });
  }
  planSessions(exchange, contract);
}

/** A future takes a place among its commodity's expiries, which may change its neighbours' margins. An option does not. */
function affectedBy(contract: Contract): Contract[] {
  return contract.underlying ? [contract] : contract.commodity.contracts;
}

export function launchContract(exchange: Exchange, spec: ContractSpec): Contract {
  const contract = addContract(exchange, spec, exchange.contracts.size + exchange.retiredSymbols.size + 1);
  exchange.changes.contracts.add(contract);
  startDay(exchange, contract, contract.day.baseTicks);
  prepareDay(exchange, contract);
  refreshContracts(exchange, affectedBy(contract), "listing");
  if (contract.status === "live") setBand(exchange, contract);
  return contract;
}

export function listContract(exchange: Exchange, spec: ContractSpec): Refusal | null {
  const refusal = checkListing(exchange, spec);
  if (refusal) return refusal;
  exchange.emit({ type: "contract-listed", spec });
  const { underlying } = launchContract(exchange, spec);
  if (underlying) listStrikes(exchange, underlying);
  return null;
}

/** Today's trades are settled in the terms they were made in, so they count as interest until the day closes. */
function checkNilInterest(exchange: Exchange, contract: Contract): Refusal | null {
  const { day, symbol, positions, options } = contract;
  if (day.openInterestLots > 0) return { code: "open-interest", symbol, lots: day.openInterestLots };
  if ([...positions].some((position) => position.isActive)) return { code: "unsettled-trades", symbol };
  return options.length > 0 ? { code: "has-options", symbol } : checkNoEarmarks(exchange, contract);
}

export interface ContractAmendment {
  spec: ContractSpec;
  reason: string;
  /** Reg. 27(2)(b): needed to advance an expiry at short notice. */
  commissionApproval?: string;
}

export function checkAmendment(exchange: Exchange, { spec, commissionApproval }: ContractAmendment): Refusal | null {
  const { symbol } = spec;
  const contract = exchange.contracts.get(symbol);
  if (!contract) return { code: "unknown-contract", symbol };
  const changed = changedFields(contract.spec, spec);
  if (contract.status === "live" && LAUNCH_FIELDS.some((field) => changed.includes(field)))
    return { code: "already-launched", symbol };
  if (spec.option?.underlying !== contract.spec.option?.underlying) return { code: "underlying-fixed", symbol };
  const moved = advancedWith(contract, spec);
  const termsOf = (option: Contract) => ({
    ...option.spec,
    ...(moved.includes(option) && { expiryDate: spec.expiryDate }),
  });
  const orphans = contract.options.some((option) => !fitsUnderlying(termsOf(option), spec));
  return (
    (isMaterialChange(contract.spec, spec) ? checkNilInterest(exchange, contract) : null) ??
    (orphans ? { code: "has-options", symbol } : checkTerms(exchange, spec)) ??
    checkAdvance(exchange, contract, spec, commissionApproval ?? null)
  );
}

/** Restates an untraded day in new sizes. */
function resize(contract: Contract, basePrice: string): void {
  const { date, session, openTicks, closeTicks, closingMethod, launchStage, launchCheckAt, relaxedPercent } =
    contract.day;
  const sizing = new Sizing(contract.spec);
  const day = new ContractDay(contract.symbol, date, sizing, sizing.scale.nearestTicks(basePrice));
  day.openTicks = openTicks === null ? null : day.baseTicks;
  day.closeTicks = closeTicks === null ? null : day.baseTicks;
  contract.day = Object.assign(day, { session, closingMethod, launchStage, launchCheckAt, relaxedPercent });
  contract.risk = NO_RISK;
}

/** For a contract at nil interest: cancels its orders and forgets its flat positions. */
function clearOut(
  exchange: Exchange,
  contract: Contract,
  reason: "contract-changed" | "contract-expired" | "contract-delisted",
): void {
  for (const order of contract.orders()) endOrder(exchange, order, reason);
  reassessHoldings(exchange, [contract]);
  for (const position of contract.positions) closePosition(position);
}

export function amendContract(exchange: Exchange, amendment: ContractAmendment): Refusal | null {
  const { spec, reason, commissionApproval = null } = amendment;
  const refusal = checkAmendment(exchange, amendment);
  const contract = exchange.contracts.get(spec.symbol);
  if (refusal || !contract) return refusal;
  const changed = changedFields(contract.spec, spec);
  const advance = advanceOf(exchange, contract, spec, commissionApproval);
  const moved = advancedWith(contract, spec);
  if (isMaterialChange(contract.spec, spec)) clearOut(exchange, contract, "contract-changed");
  contract.spec = spec;
  for (const option of moved) {
    option.spec = { ...option.spec, expiryDate: spec.expiryDate };
    exchange.changes.contracts.add(option);
  }
  if (changed.includes("commodity")) {
    const former = contract.commodity;
    leaveCommodity(contract);
    contract.commodity = commodityOf(exchange, spec.commodity);
    joinCommodity(contract);
    refreshContracts(exchange, former.contracts, "listing");
  }
  if (contract.status === "approved") {
    resize(contract, spec.basePrice);
    startDay(exchange, contract, contract.day.baseTicks);
  } else if (SIZE_FIELDS.some((field) => changed.includes(field)))
    resize(contract, contract.day.scale.toPrice(contract.day.baseTicks));
  exchange.changes.contracts.add(contract);
  exchange.emit({ type: "contract-amended", spec, fields: changed, reason, ...(advance && { advance }) });
  prepareDay(exchange, contract);
  refreshContracts(exchange, [...new Set([...affectedBy(contract), ...moved])], "listing");
  if (contract.status === "live") for (const live of [contract, ...moved]) applyBand(exchange, live);
  listStrikes(exchange, contract.underlying ?? contract);
  return null;
}

/** Takes a contract that has no positions out of the market. */
export function retireContract(
  exchange: Exchange,
  contract: Contract,
  status: "expired" | "delisted",
  reason: string | null,
): void {
  clearOut(exchange, contract, `contract-${status}`);
  contract.status = status;
  leaveCommodity(contract);
  exchange.contracts.delete(contract.symbol);
  exchange.retiredSymbols.add(contract.symbol);
  exchange.changes.contracts.add(contract);
  exchange.emit({ type: "contract-status", symbol: contract.symbol, status, reason });
}

export function checkDelisting(exchange: Exchange, symbol: string): Refusal | null {
  const contract = exchange.contracts.get(symbol);
  return contract ? checkNilInterest(exchange, contract) : { code: "unknown-contract", symbol };
}

/** Reg. 20(3)(b). */
export function delistContract(exchange: Exchange, symbol: string, reason: string): Refusal | null {
  const refusal = checkDelisting(exchange, symbol);
  const contract = exchange.contracts.get(symbol);
  if (refusal || !contract) return refusal;
  retireContract(exchange, contract, "delisted", reason);
  if (contract.underlying) listStrikes(exchange, contract.underlying);
  else refreshContracts(exchange, contract.commodity.contracts, "listing");
  return null;
}
