// Turns the tape's ticks into what a finding says.
import { paisaToTaka } from "../formats/money";
import { MINUTE_MS, SECOND_MS } from "../formats/time";
import { PriceScale } from "../prices";
import { lotsOf, sum, type Fill, type TapeContract } from "./tape";

/** Near a price of zero, a tick still counts for no more than one per cent. */
const LEAST_BASE_TICKS = 100;

export function ticksOf({ spec }: Pick<TapeContract, "spec">, price: string): number {
  return Math.round(Number(price) / Number(spec.tick)) + 0;
}

export function priceOf({ spec }: TapeContract, ticks: number): string {
  return new PriceScale(spec.tick).toPrice(Math.round(ticks) + 0);
}

/** A move as a percentage of the price. An option's premium swings widely, so its moves are set against its strike. */
export function percentOf(contract: TapeContract, ticks: number, fromTicks = contract.lastTicks): number {
  const { option } = contract.spec;
  const baseTicks = option ? ticksOf(contract, option.strike) : fromTicks;
  return (100 * ticks) / Math.max(Math.abs(baseTicks), LEAST_BASE_TICKS);
}

/** The size of a sum of ticks times lots, in taka. */
export function amountOf({ tickValuePaisa }: TapeContract, valueTicks: number): string {
  return paisaToTaka(BigInt(Math.round(Math.abs(valueTicks) * tickValuePaisa)));
}

export const meanTicks = (fills: readonly Fill[]) => sum(fills, ({ valueTicks }) => valueTicks) / lotsOf(fills);

/** What closing some of a position made, at the mean prices of its opening and closing. */
export function resultOf(contract: TapeContract, opening: readonly Fill[], closing: readonly Fill[]) {
  const unwoundLots = Math.min(lotsOf(opening), lotsOf(closing));
  const closedTicks = meanTicks(unwoundLots > 0 ? closing : opening);
  const gainTicks = (closedTicks - meanTicks(opening)) * unwoundLots * (opening[0]?.side === "buy" ? 1 : -1);
  return {
    unwoundLots,
    unwoundPrice: priceOf(contract, closedTicks),
    outcome: gainTicks >= 0 ? "gain" : "loss",
    resultAmount: amountOf(contract, gainTicks),
  };
}

export const rounded = (figure: number, decimals = 0) => Number(figure.toFixed(decimals)) + 0;
export const secondsIn = (ms: number) => Math.ceil(ms / SECOND_MS);
export const minutesIn = (ms: number) => Math.max(Math.ceil(ms / MINUTE_MS), 1);
