// An account that trades heavily after a long silence, as one does that has changed hands.
import { amountOf, rounded } from "../figures";
import { report, type Scene } from "../scene";
import { since, type Dealer, type TapeContract } from "../tape";

/** After a fill. */
export function checkWaking(scene: Scene, contract: TapeContract, { account, day, fills }: Dealer): void {
  const { tape, thresholds } = scene;
  const silentDays = tape.closedDays - (tape.lastActive.get(account) ?? tape.closedDays) - 1;
  tape.lastActive.set(account, tape.closedDays);
  if (silentDays >= thresholds.dormantDays) tape.waking.set(account, silentDays);
  const days = tape.waking.get(account);
  if (days === undefined || day.tradedLots < thresholds.dormantTimes * contract.usual.lots) return;
  tape.waking.delete(account);
  report(scene, {
    pattern: "dormant-account",
    severity: "medium",
    about: contract,
    accounts: [account],
    fills: since(fills, tape.dayStart.at),
    figures: {
      lots: day.tradedLots,
      valueAmount: amountOf(contract, day.tradedTicks),
      days,
      usualLots: rounded(contract.usual.lots),
    },
  });
}
