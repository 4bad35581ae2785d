// Reg. 14(4): which options are exercised at expiry, and their holders' instructions.
import { assert } from "../assert";
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import { expiresToday, lastTradingDay } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { liveContract } from "../matching/validation";
import type { Refusal } from "../refusal";
import type { Instruction } from "./exercise.schema";

export type Moneyness = "in" | "at" | "out";

/** An option's terms, with its strike as a price of its future. */
export function termsOf({ spec, underlying: future }: Contract) {
  assert(spec.option && future, "an option has its terms and its future");
  const { right, strike, settlement } = spec.option;
  return { future, settlement, sign: right === "call" ? 1 : -1, strikeTicks: future.day.scale.nearestTicks(strike) };
}

/** The nearest strike with `more` on each side. Midway between two strikes, `more` on each side, and at least one. */
function closeToMoney(strikes: number[], priceTicks: number, more: number): number[] {
  const distance = Math.min(...strikes.map((strike) => Math.abs(strike - priceTicks)));
  const nearest = strikes.filter((strike) => Math.abs(strike - priceTicks) === distance);
  const first = strikes.findIndex((strike) => nearest.includes(strike));
  const beyond = nearest.length === 1 ? more : Math.max(more - 1, 0);
  return strikes.slice(Math.max(first - beyond, 0), first + nearest.length + beyond);
}

/** Against a price of the future. The calls and puts of one expiry share their ladder of strikes. */
export function moneynessOf(exchange: Exchange, option: Contract, priceTicks: number): Moneyness {
  const { future, sign, strikeTicks } = termsOf(option);
  const expiry = lastTradingDay(exchange, option.spec);
  const series = future.options.filter(
    ({ spec, status }) => status === "live" && lastTradingDay(exchange, spec) === expiry,
  );
  const strikes = [...new Set(series.map((other) => termsOf(other).strikeTicks))].sort((a, b) => a - b);
  if (closeToMoney(strikes, priceTicks, exchange.settings.closeToMoneyStrikes).includes(strikeTicks)) return "at";
  return sign * (priceTicks - strikeTicks) > 0 ? "in" : "out";
}

/** An instruction may have been given for more lots than are still held. */
export function lotsExercised({ netLots, exerciseLots, abandonLots }: Position, moneyness: Moneyness): number {
  if (netLots <= 0 || moneyness === "out") return 0;
  return moneyness === "at" ? Math.min(exerciseLots, netLots) : Math.max(netLots - abandonLots, 0);
}

/** A holder may give both kinds, because the price that decides which of them counts is not yet known. */
export function instruct(exchange: Exchange, member: string, instruction: Instruction): Refusal | null {
  const { account: id, symbol, kind, lots } = instruction;
  const account = exchange.accounts.get(id);
  if (account?.member.id !== member) return { code: "unknown-account", id };
  const option = liveContract(exchange, symbol);
  if (!option) return { code: "unknown-contract", symbol };
  if (!option.underlying || !expiresToday(exchange, option)) return { code: "not-exercisable", symbol };
  const position = account.positionIn(option);
  const heldLots = Math.max(position?.netLots ?? 0, 0);
  if (!position?.isActive || lots > heldLots) return { code: "not-held", symbol, lots: heldLots };
  position[kind === "exercise" ? "exerciseLots" : "abandonLots"] = lots;
  exchange.changes.positions.add(position);
  exchange.emit({ type: "option-instruction", member, ...instruction });
  return null;
}
