// An option contract as the model sees it.
import { assert } from "../assert";
import type { Contract } from "../contracts/contract";
import { lastTradingDay } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { DAY_MS, instantOf, MINUTE_MS } from "../formats/time";
import { optionPrice, type OptionInputs } from "./black76";

const TRADING_DAYS_A_YEAR = 252;
/** An option keeps this much time to the end, so that its margin and band never collapse to nothing. */
const LEAST_TIME_MS = 60 * MINUTE_MS;

/** The inputs at a price of the underlying, with the commodity's volatility for a year or its floor. */
export function modelInputs(exchange: Exchange, option: Contract, futureTicks: number): OptionInputs {
  const { spec, underlying, commodity } = option;
  assert(spec.option && underlying, "an option has its terms and its underlying");
  const expiresAt = instantOf(lastTradingDay(exchange, spec), spec.hours["closing-price"]);
  // The end of day prices the next day, whose clock has not begun.
  const from = Math.max(exchange.now, instantOf(exchange.date));
  const historical = Math.sqrt(commodity.variance.ofReturns * TRADING_DAYS_A_YEAR);
  return {
    right: spec.option.right,
    future: futureTicks * Number(underlying.spec.tick),
    strike: Number(spec.option.strike),
    years: Math.max(expiresAt - from, LEAST_TIME_MS) / (365 * DAY_MS),
    rate: Number(exchange.settings.interestPercent) / 100,
    volatility: Math.max(historical, Number(commodity.terms.volatilityFloorPercent) / 100),
  };
}

/** The model's price, in ticks that are not whole, with volatility a scan up (1), down (-1) or as it is (0). */
export function modelTicks(option: Contract, inputs: OptionInputs, scan: number, priceMove = 0): number {
  const volatility = Math.max(
    inputs.volatility + (scan * Number(option.commodity.terms.volatilityScanPercent)) / 100,
    0,
  );
  return optionPrice({ ...inputs, volatility, future: inputs.future + priceMove }) / Number(option.spec.tick);
}

/** Reg. 16(1): an option's base price is the model's, at the underlying's price now. */
export function modelBaseTicks(exchange: Exchange, option: Contract, underlying: Contract): number {
  return Math.max(Math.round(modelTicks(option, modelInputs(exchange, option, underlying.day.markTicks), 0)), 1);
}

/** Reg. 16(4): the model's least and greatest price over the underlying's band and the volatility scan. */
export function modelBand(exchange: Exchange, option: Contract, underlying: Contract): [low: number, high: number] {
  const { day, spec, risk } = underlying;
  const unbandedTicks = (2 * risk.initialPaisa) / day.tickValuePaisa;
  const edges = spec.band
    ? [day.lowLimitTicks, day.highLimitTicks]
    : [day.baseTicks - unbandedTicks, day.baseTicks + unbandedTicks];
  const relaxedTicks = (Math.abs(day.baseTicks) * Number(option.day.relaxedPercent)) / 100;
  const ends = edges.map((ticks, end) =>
    modelInputs(exchange, option, end === 0 ? ticks - relaxedTicks : ticks + relaxedTicks),
  );
  const low = Math.floor(Math.min(...ends.map((inputs) => modelTicks(option, inputs, -1))));
  const high = Math.ceil(Math.max(...ends.map((inputs) => modelTicks(option, inputs, 1))));
  return [Math.max(Math.min(low, option.day.baseTicks), 1), Math.max(high, option.day.baseTicks + 1)];
}
