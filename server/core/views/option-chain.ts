import type { Contract } from "../contracts/contract";
import { lastTradingDay } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { liveContract } from "../matching/validation";
import { greeks, impliedVolatility, optionPrice } from "../options/black76";
import { modelInputs } from "../options/model";

/** Midway between bid and ask, else the last price. */
function marketPrice({ book, day, spec }: Contract): number | null {
  const [bid, ask] = [book.bids.best, book.asks.best];
  const ticks = bid && ask ? (bid.priceTicks + ask.priceTicks) / 2 : day.lastTicks;
  return ticks === null ? null : ticks * Number(spec.tick);
}

/** The Greeks are at the implied volatility where the market gives one, and at the model's otherwise. */
function analyse(exchange: Exchange, option: Contract, future: Contract) {
  const inputs = modelInputs(exchange, option, future.day.markTicks);
  const price = marketPrice(option);
  const implied = price === null ? null : impliedVolatility(inputs, price);
  const { delta, gamma, vega, theta } = greeks({ ...inputs, volatility: implied ?? inputs.volatility });
  const { scale } = option.day;
  return {
    symbol: option.symbol,
    theoretical: scale.toPrice(scale.nearestTicks(optionPrice(inputs).toFixed(8))),
    impliedPercent: implied === null ? null : (implied * 100).toFixed(1),
    delta: new Exact(delta).toDecimalPlaces(2).toFixed(2),
    gamma: new Exact(gamma).toSignificantDigits(2).toDecimalPlaces(8).toFixed(),
    vega: new Exact(vega).toDecimalPlaces(1).toFixed(1),
    theta: new Exact(theta).toDecimalPlaces(1).toFixed(1),
  };
}

/** A future's options by expiry and strike, lowest first. */
export function optionChainView(exchange: Exchange, { symbol }: { symbol: string }) {
  const future = liveContract(exchange, symbol);
  if (!future) return null;
  const price = future.day.scale.toPrice(future.day.markTicks);
  const options = future.options.filter((option) => option.status === "live");
  const strikeOf = (option: Contract) => new Exact(option.spec.option?.strike ?? 0).toFixed();
  const series = [...new Set(options.map((option) => lastTradingDay(exchange, option.spec)))].sort().map((expiry) => {
    const own = options.filter((option) => lastTradingDay(exchange, option.spec) === expiry);
    const strikes = [...new Set(own.map(strikeOf))].sort((a, b) => new Exact(a).comparedTo(b));
    const distance = (strike: string) => new Exact(strike).minus(price).abs();
    const nearest = Exact.min(...strikes.map(distance));
    const side = (strike: string, right: string) => {
      const option = own.find((other) => strikeOf(other) === strike && other.spec.option?.right === right);
      return option ? analyse(exchange, option, future) : null;
    };
    // Midway between two strikes, both are at the money.
    return {
      expiry,
      strikes: strikes.map((strike) => ({
        strike,
        atTheMoney: distance(strike).eq(nearest),
        call: side(strike, "call"),
        put: side(strike, "put"),
      })),
    };
  });
  return { symbol, price, series };
}
