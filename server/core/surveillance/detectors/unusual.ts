// Prices and volumes that are far from a contract's usual. They name no one.
import { MINUTE_MS } from "../../formats/time";
import { isSecuritySpec } from "../../securities/listing";
import { sideOf } from "../depth";
import { percentOf, priceOf, rounded } from "../figures";
import { report, type Scene } from "../scene";
import { lotsOf, since, type Print, type TapeContract } from "../tape";

/** A hundred shares may be one small trade, so a security's least volume is scaled to its trades. */
const LOTS_A_USUAL_TRADE = 5;

export function checkPrice(scene: Scene, contract: TapeContract): void {
  const { priceMinutes, pricePercent, priceDeviations } = scene.thresholds;
  const { day, usual, lastTicks } = contract;
  const fromAt = scene.tape.at - priceMinutes * MINUTE_MS;
  if (day.priceFlaggedAt > fromAt) return;
  const bars = since(day.bars, fromAt);
  // After a long silence, the last price says nothing of where the market was minutes ago.
  const wasFresh = (day.bars.at(-bars.length - 1)?.at ?? 0) >= fromAt - priceMinutes * MINUTE_MS;
  const seen = bars.flatMap((bar, index) => [
    bar.lowTicks,
    bar.highTicks,
    ...(index === 0 && wasFresh ? [bar.fromTicks] : []),
  ]);
  const fromTicks = seen.reduce((a, b) => (Math.abs(lastTicks - b) > Math.abs(lastTicks - a) ? b : a), lastTicks);
  const movePercent = Math.abs(percentOf(contract, lastTicks - fromTicks, fromTicks));
  const usualPercent = Math.sqrt(usual.varianceAMinute * priceMinutes);
  const leastPercent = Math.max(pricePercent, priceDeviations * usualPercent);
  if (usual.days === 0 || movePercent < leastPercent) return;
  day.priceFlaggedAt = scene.tape.at;
  report(scene, {
    pattern: "unusual-price",
    severity: movePercent >= 2 * leastPercent ? "medium" : "low",
    about: contract,
    accounts: [],
    from: bars[0],
    prints: since(day.prints, fromAt),
    figures: {
      side: sideOf(lastTicks - fromTicks),
      movePercent: rounded(movePercent, 2),
      fromPrice: priceOf(contract, fromTicks),
      toPrice: priceOf(contract, lastTicks),
      minutes: priceMinutes,
      usualPercent: rounded(usualPercent, 2),
    },
  });
}

function busiestIn(prints: Print[]): [account: string, lots: number] {
  const totals = new Map<string, number>();
  for (const { buy, sell, lots } of prints) {
    for (const { account } of [buy, sell]) totals.set(account, (totals.get(account) ?? 0) + lots);
  }
  return [...totals].reduce((a, b) => (b[1] > a[1] ? b : a), ["", 0]);
}

export function checkVolume(scene: Scene, contract: TapeContract): void {
  const { volumeMinutes, volumeMultiple, volumeLots } = scene.thresholds;
  const { day, usual } = contract;
  // The opening auction gathers a night's orders into one moment.
  const fromAt = Math.max(scene.tape.at - volumeMinutes * MINUTE_MS, day.opened?.at ?? Infinity);
  if (usual.days === 0 || day.volumeFlaggedAt > fromAt) return;
  const bars = since(day.bars, fromAt);
  const [lots, usualLots] = [lotsOf(bars), usual.lotsAMinute * volumeMinutes];
  const sharesALot = isSecuritySpec(contract.spec) ? usual.lots / LOTS_A_USUAL_TRADE : 1;
  const leastLots = Math.max(volumeLots * sharesALot, volumeMultiple * usualLots);
  if (lots < leastLots) return;
  day.volumeFlaggedAt = scene.tape.at;
  const prints = since(day.prints, bars[0]?.at ?? fromAt);
  const [busiestAccount, busiestLots] = busiestIn(prints);
  report(scene, {
    pattern: "unusual-volume",
    severity: lots >= 2 * leastLots ? "medium" : "low",
    about: contract,
    accounts: [],
    from: bars[0],
    prints,
    figures: { lots, minutes: volumeMinutes, usualLots: rounded(usualLots, 1), busiestAccount, busiestLots },
  });
}
