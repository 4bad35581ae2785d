// Marking the close: late trades that move the settlement price in favour of a larger position.
import { MINUTE_MS } from "../../formats/time";
import { sideOf, signOf } from "../depth";
import { percentOf, priceOf, rounded } from "../figures";
import { accountsIn, partyOf, report, takingsOf, type Scene } from "../scene";
import { lotsOf, since, sum, type Dealer, type Fill, type TapeContract } from "../tape";

const netLotsOf = (fills: Fill[]) => sum(fills, ({ side, lots }) => signOf(side) * lots);

function checkParty(scene: Scene, contract: TapeContract, party: Dealer[], closePrice: string): string[] {
  const { closeMinutes, closeTimes, closeSharePercent, closePushPercent } = scene.thresholds;
  const fromAt = scene.tape.at - closeMinutes * MINUTE_MS;
  const late = takingsOf(party, fromAt);
  const side = sideOf(netLotsOf(late));
  const sign = signOf(side);
  const lots = sign * netLotsOf(late);
  const heldLots = sign * sum(party, ({ netLots }) => netLots) - lots;
  if (lots < closeTimes * contract.usual.lots || lots === 0 || heldLots < lots) return [];
  // A large order that is worked evenly up to the close was trading as fast before it.
  const earlierLots = sign * netLotsOf(takingsOf(party, fromAt - closeMinutes * MINUTE_MS)) - lots;
  if (2 * earlierLots >= lots) return [];
  const bars = since(contract.day.bars, Math.floor(fromAt / MINUTE_MS) * MINUTE_MS);
  const fills = late.filter((fill) => fill.side === side);
  const sharePercent = (100 * lotsOf(fills)) / lotsOf(bars);
  const pushPercent = percentOf(contract, sign * sum(late, (fill) => signOf(fill.side) * fill.pushTicks));
  if (sharePercent < closeSharePercent || pushPercent < closePushPercent) return [];
  const accounts = accountsIn([...fills, ...party.filter(({ netLots }) => sign * netLots > 0)]);
  report(scene, {
    pattern: "marking-the-close",
    severity: sharePercent >= 3 * closeSharePercent ? "high" : "medium",
    about: contract,
    accounts,
    fills,
    figures: {
      side,
      lots: lotsOf(fills),
      minutes: closeMinutes,
      sharePercent: rounded(sharePercent),
      pushPercent: rounded(pushPercent, 2),
      closePrice,
      beforePrice: priceOf(contract, bars[0]?.fromTicks ?? contract.lastTicks),
      heldLots,
    },
  });
  return accounts;
}

/** As regular trading ends. */
export function checkClose(scene: Scene, contract: TapeContract, closePrice: string): void {
  const fromAt = scene.tape.at - scene.thresholds.closeMinutes * MINUTE_MS;
  const named = new Set<string>();
  for (const { account, fills } of contract.dealers.values()) {
    if (named.has(account) || (fills.at(-1)?.at ?? 0) < fromAt) continue;
    for (const id of checkParty(scene, contract, partyOf(scene, contract, account), closePrice)) named.add(id);
  }
}
