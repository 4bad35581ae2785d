// Reg. 22(17)(b): risk parameters are set at discrete times, and each set is kept.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { Exact, plainDecimal } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import type { Refusal } from "../refusal";
import type { Commodity } from "./commodity";
import { futureRisk, optionRisk } from "./lot-risk";
import { NO_RISK, type LotRisk, type RefreshCause } from "./lot-risk.schema";
import { reassessHoldings } from "./margin";
import type { CommodityTerms, PriceHistory } from "./risk.schema";

const CLOSE_DECIMALS = 12;

export interface KeptRisk {
  setId: number;
  symbol: string;
  date: string;
  at: number;
  cause: RefreshCause;
  risk: LotRisk;
}

/** Listing a contract changes its neighbours' places among the expiries, but is no reason to move their prices. */
function priceFor(future: Contract, cause: RefreshCause): number {
  return cause === "listing" && future.risk !== NO_RISK ? future.risk.priceTicks : future.day.markTicks;
}

/** The contracts come in listing order, which puts each future before its options. */
export function refreshContracts(exchange: Exchange, contracts: readonly Contract[], cause: RefreshCause): void {
  if (contracts.length === 0) return;
  const { date, now } = exchange;
  const setId = ++exchange.counters.record;
  for (const contract of contracts) {
    const { underlying, symbol } = contract;
    contract.risk = underlying
      ? optionRisk(exchange, contract, underlying)
      : futureRisk(exchange, contract, priceFor(contract, cause));
    exchange.changes.riskParameters.push({ setId, symbol, date, at: now, cause, risk: contract.risk });
  }
  reassessHoldings(exchange, contracts);
  exchange.emit({ type: "risk-refreshed", setId, cause });
}

export function refreshRisk(exchange: Exchange, cause: RefreshCause): null {
  exchange.riskRefreshedAt = exchange.now;
  refreshContracts(exchange, [...exchange.contracts.values()], cause);
  return null;
}

/** Prices stand still outside regular trading, so a refresh is due only while some contract is in it. */
export function nextRefreshAt(exchange: Exchange): number {
  const minutes = exchange.settings.riskRefreshMinutes;
  if (minutes === null) return Infinity;
  for (const { day } of exchange.contracts.values()) {
    if (day.session === "regular") return exchange.riskRefreshedAt + minutes * MINUTE_MS;
  }
  return Infinity;
}

export function checkCommodity(exchange: Exchange, code: string): Refusal | null {
  return exchange.commodities.has(code) ? null : { code: "unknown-commodity", id: code };
}

export function setCommodityTerms(
  exchange: Exchange,
  code: string,
  terms: CommodityTerms,
  reason: string,
): Refusal | null {
  const commodity = exchange.commodities.get(code);
  if (!commodity) return checkCommodity(exchange, code);
  commodity.terms = terms;
  exchange.changes.commodities.add(commodity);
  exchange.emit({ type: "margin-terms", commodity: code, terms, reason });
  refreshContracts(exchange, commodity.contracts, "terms");
  return null;
}

function keepCloses(exchange: Exchange, commodity: Commodity, closes: PriceHistory["closes"]): void {
  const spec = (commodity.futures()[0] ?? commodity.contracts[0])?.spec;
  if (commodity.quotation === null && spec) {
    commodity.quotation = { unit: spec.unit, quotationBase: plainDecimal(spec.quotationBase) };
    exchange.changes.commodities.add(commodity);
  }
  commodity.addCloses(closes, exchange.settings.volatilityDecay);
  for (const close of closes)
    exchange.changes.closes.set(`${commodity.code} ${close.date}`, { commodity: commodity.code, ...close });
}

export function checkPriceHistory(exchange: Exchange, { commodity, closes }: PriceHistory): Refusal | null {
  const tooLate = closes.some((close) => close.date >= exchange.date);
  return checkCommodity(exchange, commodity) ?? (tooLate ? { code: "history-not-past", date: exchange.date } : null);
}

export function importPriceHistory(exchange: Exchange, history: PriceHistory): Refusal | null {
  const refusal = checkPriceHistory(exchange, history);
  const commodity = exchange.commodities.get(history.commodity);
  if (refusal || !commodity) return refusal;
  keepCloses(exchange, commodity, history.closes);
  refreshContracts(exchange, commodity.contracts, "history");
  return null;
}

/** The nearest future's settlement price carries each commodity's history on, quoted as that history is. */
export function recordCloses(exchange: Exchange): void {
  for (const commodity of exchange.commodities.values()) {
    const future = commodity.futures().find((contract) => commodity.closeToPrice(contract) !== null);
    const times = future && commodity.closeToPrice(future);
    if (!times || future.day.closeTicks === null) continue;
    const price = new Exact(future.day.scale.toPrice(future.day.closeTicks)).dividedBy(times);
    keepCloses(exchange, commodity, [{ date: exchange.date, price: price.toDecimalPlaces(CLOSE_DECIMALS).toFixed() }]);
  }
}
