// Momentum ignition and pump-and-dump: pushing the price one way, and then trading out the other.
import { MINUTE_MS, SECOND_MS } from "../../formats/time";
import { otherSide, signOf } from "../depth";
import { minutesIn, percentOf, priceOf, resultOf, rounded, secondsIn } from "../figures";
import { accountsIn, report, takingsOf, type Scene } from "../scene";
import { lotsOf, since, sum, type Dealer, type Fill, type TapeContract } from "../tape";

interface Shape {
  pattern: "momentum-ignition" | "pump-and-dump";
  pushMs: number;
  unwindMs: number;
  times: number;
  pushPercent: number;
}

/** Splits the fills where the position stood furthest against the last of them. */
function splitAtPeak(fills: Fill[], last: Fill): [Fill[], Fill[]] {
  let [heldLots, mostLots, peak] = [0, -Infinity, 0];
  for (const [index, { side, lots }] of fills.entries()) {
    heldLots += side === last.side ? -lots : lots;
    if (side !== last.side && heldLots >= mostLots) [mostLots, peak] = [heldLots, index + 1];
  }
  return [fills.slice(0, peak), fills.slice(peak)];
}

/** The furthest that the price went their way from before one of the fills to after the same or a later one. */
function widestMove(fills: Fill[], sign: number) {
  let [low, widest] = [Infinity, { fromTicks: 0, toTicks: 0 }];
  for (const { fromTicks, toTicks } of fills) {
    low = Math.min(low, sign * fromTicks);
    if (sign * toTicks - low > sign * (widest.toTicks - widest.fromTicks)) widest = { fromTicks: sign * low, toTicks };
  }
  return widest;
}

function checkShape(scene: Scene, contract: TapeContract, fills: Fill[], last: Fill, shape: Shape): boolean {
  const [before, after] = splitAtPeak(since(fills, last.at - shape.unwindMs - shape.pushMs), last);
  const side = otherSide(last.side);
  const peak = before.findLast((fill) => fill.side === side && fill.pushTicks > 0);
  if (!peak || last.at - peak.at > shape.unwindMs) return false;
  const during = since(before, peak.at - shape.pushMs);
  const push = during.filter((fill) => fill.side === side);
  const [first = peak] = push;
  const netOf = (some: Fill[]) => sum(some, (fill) => (fill.side === side ? fill.lots : -fill.lots));
  const pushPercent = percentOf(
    contract,
    sum(during, (fill) => (fill.side === side ? fill.pushTicks : -fill.pushTicks)),
  );
  if (netOf(during) < shape.times * contract.usual.lots || pushPercent < shape.pushPercent) return false;
  // One sweep is how anyone in a hurry trades, and a push that the price did not follow is only the cost of the spread.
  const { fromTicks, toTicks } = widestMove(push, signOf(side));
  if (push.length < 2 || 2 * percentOf(contract, Math.abs(toTicks - fromTicks)) < shape.pushPercent) return false;
  if (-100 * netOf(after) < scene.thresholds.unwoundPercent * netOf(during)) return false;
  const unwind = after.filter((fill) => fill.side !== side);
  const result = resultOf(contract, push, unwind);
  report(scene, {
    pattern: shape.pattern,
    severity: result.outcome === "gain" ? "high" : "medium",
    about: contract,
    accounts: accountsIn([...push, ...unwind]),
    fills: [...push, ...unwind],
    figures: {
      side,
      lots: lotsOf(push),
      seconds: Math.max(secondsIn(peak.at - first.at), 1),
      pushMinutes: minutesIn(peak.at - first.at),
      fromPrice: priceOf(contract, fromTicks),
      toPrice: priceOf(contract, toTicks),
      pushPercent: rounded(pushPercent, 2),
      minutes: minutesIn(last.at - peak.at),
      ...result,
    },
  });
  return true;
}

/** After a fill: whether it completes the way out. */
export function checkRoundTrip(scene: Scene, contract: TapeContract, party: Dealer[], last: Fill): void {
  const { thresholds: set } = scene;
  if (last.making) return;

  if (sum(party, ({ day }) => day.tradedLots) < Math.min(set.ignitionTimes, set.pumpTimes) * contract.usual.lots)
    return;
  const pumpMs = set.pumpMinutes * MINUTE_MS;
  const shapes: Shape[] = [
    {
      pattern: "momentum-ignition",
      pushMs: set.ignitionSeconds * SECOND_MS,
      unwindMs: set.ignitionMinutes * MINUTE_MS,
      times: set.ignitionTimes,
      pushPercent: set.ignitionPushPercent,
    },
    {
      pattern: "pump-and-dump",
      pushMs: pumpMs,
      unwindMs: pumpMs,
      times: set.pumpTimes,
      pushPercent: set.pumpPushPercent,
    },
  ];
  const fills = takingsOf(party, scene.tape.dayStart.at);
  for (const shape of shapes) {
    const usedSeq = Math.max(...party.map(({ day }) => day.roundTripSeq[shape.pattern]));
    const unused = fills.filter(({ seq }) => seq > usedSeq);
    if (!checkShape(scene, contract, unused, last, shape)) continue;
    for (const { day } of party) day.roundTripSeq[shape.pattern] = last.seq;
  }
}
