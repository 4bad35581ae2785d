// What becomes of an option series on its last day: exercise, assignment, and futures or cash.
import { assert } from "../assert";
import { positionIn, type Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import { MAX_ORDER_LOTS } from "../contracts/contract.schema";
import type { Exchange } from "../exchange";
import { transferLots } from "../matching/transfer";
import { assign } from "./assignment";
import { lotsExercised, moneynessOf, termsOf } from "./exercise";

export interface Exercise {
  /** Negative for a writer, to whom they were assigned. */
  lots: number;
  /** For an option settled in cash: what the account receives. */
  cashPaisa: number;
  /** For a holder who exercised in the money: the size of the futures' value at their settlement price. */
  taxedPaisa: bigint;
}

/** Reg. 15(5)(c): the futures count against a position limit only once the days of grace are over. */
function grantGrace({ calendar, date, settings }: Exchange, position: Position, lots: number): void {
  position.graceLots += lots;
  position.graceUntil = calendar.addTradingDays(date, settings.devolvementGraceDays);
}

/** Pairs holders with writers in the order given, each pair as a trade in the future at the strike. */
function devolve(exchange: Exchange, option: Contract, exercised: [Position, number][]): void {
  const { future, sign, strikeTicks } = termsOf(option);
  const parties = exercised.map(([{ account }, lots]) => ({ position: positionIn(account, future), left: lots }));
  for (const { position, left } of parties) grantGrace(exchange, position, Math.abs(left));
  const writers = parties.filter(({ left }) => left < 0).reverse();
  for (const holder of parties.filter(({ left }) => left > 0)) {
    while (holder.left > 0) {
      const writer = writers.at(-1);
      assert(writer, "every exercised lot is assigned");
      const lots = Math.min(holder.left, -writer.left, MAX_ORDER_LOTS);
      const [buyer, seller] = sign > 0 ? [holder, writer] : [writer, holder];
      const pair = { from: seller.position, to: buyer.position, selling: true };
      transferLots(exchange, { ...pair, lots, priceTicks: strikeTicks, board: "devolvement" });
      holder.left -= lots;
      writer.left += lots;
      if (writer.left === 0) writers.pop();
    }
  }
}

/** Once the future has its settlement price. Gives what was exercised by, or assigned to, each position. */
export function exerciseSeries(exchange: Exchange, option: Contract): [Position, Exercise][] {
  const { future, sign, strikeTicks, settlement } = termsOf(option);
  const { closeTicks, tickValuePaisa, scale } = future.day;
  assert(closeTicks !== null, "a future has closed before its options expire");
  const { symbol, day } = option;
  if (day.openInterestLots === 0) return [];
  const moneyness = moneynessOf(exchange, option, closeTicks);
  const positions = [...option.positions].sort((a, b) => (a.account.id < b.account.id ? -1 : 1));
  const lots = positions.reduce((total, position) => total + lotsExercised(position, moneyness), 0);
  // The operator's key and the members' orders both go into the seed, so that neither can choose it.
  const seed = `${exchange.date} ${symbol} ${exchange.origin.key} ${exchange.counters.order}`;
  const writers = positions.filter(({ netLots }) => netLots < 0);
  const assigned = assign(new Map(writers.map(({ account, netLots }) => [account.id, -netLots])), lots, seed);
  const exercised = positions
    .map((held): [Position, number] => [held, lotsExercised(held, moneyness) - (assigned.get(held.account.id) ?? 0)])
    .filter(([, own]) => own !== 0);
  const price = scale.toPrice(closeTicks);
  exchange.emit({ type: "option-expired", symbol, price, moneyness, openLots: day.openInterestLots, lots, seed });
  if (settlement === "futures") devolve(exchange, option, exercised);
  const lotPaisa = settlement === "cash" ? Math.max(sign * (closeTicks - strikeTicks), 0) * tickValuePaisa : 0;
  const taxedLotPaisa = sign * (closeTicks - strikeTicks) > 0 ? BigInt(Math.abs(closeTicks) * tickValuePaisa) : 0n;
  return exercised.map(([position, own]) => [
    position,
    { lots: own, cashPaisa: own * lotPaisa + 0, taxedPaisa: BigInt(Math.max(own, 0)) * taxedLotPaisa },
  ]);
}
