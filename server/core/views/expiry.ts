// What the end of the day would do to expiring and untraded contracts, as things stand.
import { needsFinalPrice } from "../clearing/end-of-day";
import type { Contract } from "../contracts/contract";
import { areQuotedAlike } from "../contracts/contract.schema";
import { expiresToday, lastTradingDay } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { daysBetween } from "../formats/time";
import { lotsExercised, moneynessOf, termsOf } from "../options/exercise";
import type { PriceBasis, SpotBasis } from "../pricing/pricing.schema";
import { priceOnTick, settlementPriceOf } from "../pricing/settlement-price";
import { nearestFuture, pollsOn, spotFrom, spotOn } from "../pricing/spot";

function futuresOf(exchange: Exchange): Contract[] {
  return exchange.liveContracts().filter((contract) => !contract.underlying);
}

/** The commodity's other futures that are quoted alike and have closed, nearest expiry first. */
function closedSiblings(future: Contract) {
  return future.commodity.futures().flatMap((other) => {
    const { day, spec } = other;
    const alike = other !== future && areQuotedAlike(spec, future.spec);
    return alike && day.closeTicks !== null ? { other, price: day.scale.toPrice(day.closeTicks) } : [];
  });
}

function finalOffers(future: Contract): PriceBasis[] {
  const next = future.commodity.futures().find(({ spec }) => spec.expiryDate > future.spec.expiryDate);
  const closed = closedSiblings(future).find(({ other }) => other === next);
  return closed ? [{ method: "next-contract", symbol: closed.other.symbol, price: closed.price }] : [];
}

function illiquidOffers(exchange: Exchange, future: Contract): PriceBasis[] {
  const offers: PriceBasis[] = [];
  const spot = spotOn(future, exchange.date);
  const days = daysBetween(exchange.date, lastTradingDay(exchange, future.spec));
  if (spot !== null) offers.push({ method: "carry", spot, interestPercent: exchange.settings.interestPercent, days });
  const active = closedSiblings(future).find(({ other }) => other.day.tradeCount > 0);
  if (active) {
    const previous = ({ day }: Contract) => new Exact(day.scale.toPrice(day.baseTicks));
    const spread = previous(future).minus(previous(active.other)).toFixed();
    offers.push({ method: "spread", symbol: active.other.symbol, price: active.price, spread });
  }
  return offers;
}

/** The futures whose price the exchange may set today: those that expire, and those that have not traded. */
export function settlementPricesView(exchange: Exchange) {
  return futuresOf(exchange).flatMap((future) => {
    const { symbol, day, spec } = future;
    const final = expiresToday(exchange, future);
    if (!final && day.tradeCount > 0) return [];
    const offers = final ? finalOffers(future) : illiquidOffers(exchange, future);
    return {
      symbol,
      final,
      unit: spec.unit,
      ended: day.session === "post-close",
      openLots: day.openInterestLots,
      close: day.scale.toPrice(day.closeTicks ?? day.markTicks),
      spot: spotOn(future, exchange.date),
      settlement: settlementPriceOf(exchange, future),
      needed: final && needsFinalPrice(future),
      offers,
    };
  });
}

/** The price that a method gives, on the contract's tick. */
export function pricedView(exchange: Exchange, { symbol, basis }: { symbol: string; basis: PriceBasis }) {
  const contract = exchange.contracts.get(symbol);
  return contract ? priceOnTick(contract, basis) : null;
}

export function spotPricedView(exchange: Exchange, { commodity, basis }: { commodity: string; basis: SpotBasis }) {
  const nearest = nearestFuture(exchange, commodity);
  return nearest ? spotFrom(exchange, basis, nearest.spec.quotationBase) : null;
}

/** Each commodity that trades, with the poll that is open and what its quotes are prices of. */
export function spotsView(exchange: Exchange) {
  const { date, settings } = exchange;
  const commodities = [...new Set(futuresOf(exchange).map((future) => future.commodity))].flatMap((commodity) => {
    const spec = commodity.futures()[0]?.spec;
    if (!spec) return [];
    const { commodityName: name, unit, quotationBase, grade, referenceMarket } = spec;
    const [round, latest] = [pollsOn(commodity, date) + 1, commodity.spots.at(-1) ?? null];
    return { code: commodity.code, name, unit, quotationBase, grade, referenceMarket, round, latest };
  });
  const { pollQuorum, pollTrimPercent, outlierPercent, outlierPolls } = settings;
  return { date, commodities, policy: { pollQuorum, pollTrimPercent, outlierPercent, outlierPolls } };
}

/** A broker's positions in the options that expire today, and what would be exercised at the future's present price. */
export function expiringOptionsView(exchange: Exchange, { member }: { member: string }) {
  const options = exchange
    .liveContracts()
    .filter((contract) => contract.underlying && expiresToday(exchange, contract));
  return options.flatMap((option) => {
    const { future, settlement } = termsOf(option);
    const { day } = future;
    const settled = settlementPriceOf(exchange, future);
    const priceTicks = settled ? day.scale.nearestTicks(settled.price) : (day.closeTicks ?? day.markTicks);
    const moneyness = moneynessOf(exchange, option, priceTicks);
    const series = { symbol: option.symbol, underlying: future.symbol, price: day.scale.toPrice(priceTicks) };
    return [...option.positions]
      .filter(({ account, netLots }) => account.member.id === member && netLots !== 0)
      .map((position) => {
        const { account, netLots, exerciseLots, abandonLots } = position;
        const lots = { netLots, exerciseLots, abandonLots, exercisedLots: lotsExercised(position, moneyness) };
        return { account: account.id, accountName: account.name, ...series, settlement, moneyness, ...lots };
      });
  });
}
