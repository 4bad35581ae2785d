// Concentration of open interest, and the delivery squeeze. Both are judged as regular trading ends.
import { daysBetween } from "../../formats/time";
import { sideOf } from "../depth";
import { rounded } from "../figures";
import { accountsIn, fillsOf, partyOf, report, type Scene } from "../scene";
import { sum, type Dealer, type TapeContract } from "../tape";
import { THOUSANDTHS } from "../tape-contracts";

/** A holding that has been flagged is flagged again when its share has grown by this many points. */
const GROWTH_POINTS = 5;

interface Holding {
  holders: Dealer[];
  netLots: number;
  sharePercent: number;
}

function checkConcentration(scene: Scene, contract: TapeContract, { holders, netLots, sharePercent }: Holding): void {
  const { concentrationPercent, concentrationLots } = scene.thresholds;
  if (sharePercent < concentrationPercent || contract.openLots < concentrationLots) return;
  const flaggedPercent = Math.max(...holders.map((holder) => holder.flaggedPercent));
  const isNews = flaggedPercent === 0 || sharePercent >= flaggedPercent + GROWTH_POINTS;
  for (const holder of holders) holder.day.concentratedPercent = isNews ? sharePercent : flaggedPercent;
  if (!isNews) return;
  report(scene, {
    pattern: "concentration",
    severity: sharePercent > 50 ? "medium" : "low",
    about: contract,
    accounts: accountsIn(holders),
    fills: fillsOf(holders, 0),
    figures: {
      side: sideOf(netLots),
      lots: Math.abs(netLots),
      sharePercent: rounded(sharePercent),
      openLots: contract.openLots,
    },
  });
}

function checkSqueeze(scene: Scene, contract: TapeContract, account: string, holding: Holding): boolean {
  const { tape, ties, thresholds } = scene;
  const { delivery, option, expiryDate, commodity, contractSize } = contract.spec;
  const { holders, netLots, sharePercent } = holding;
  const stock = tape.stocks.get(commodity);
  if (!delivery || option || !stock || daysBetween(tape.date, expiryDate) > thresholds.squeezeDays) return false;
  if (netLots <= 0 || sharePercent < thresholds.squeezeInterestPercent || stock.quantity === 0) return false;
  const owners = [account, ...ties.linkedTo("account", account, "account").keys()].filter((id) =>
    stock.byOwner.has(id),
  );
  const owned = sum(owners, (id) => stock.byOwner.get(id) ?? 0);
  const stockPercent = (100 * owned) / stock.quantity;
  const freeLots = Math.round((stock.quantity - owned) / THOUSANDTHS / Number(contractSize));
  if (stockPercent < thresholds.squeezeStockPercent || netLots <= freeLots) return false;
  report(scene, {
    pattern: "delivery-squeeze",
    severity: "high",
    about: contract,
    accounts: [...accountsIn(holders), ...owners],
    fills: fillsOf(holders, 0),
    figures: {
      lots: netLots,
      sharePercent: rounded(sharePercent),
      stockPercent: rounded(stockPercent),
      freeLots,
      expiryDate,
    },
  });
  return true;
}

export function checkHoldings(scene: Scene, contract: TapeContract): void {
  const squeezers = new Set<Dealer>();
  for (const dealer of contract.dealers.values()) {
    if (dealer.netLots === 0) continue;
    const holders = partyOf(scene, contract, dealer.account).filter(({ netLots }) => netLots !== 0);
    const netLots = sum(holders, (holder) => holder.netLots);
    const holding = { holders, netLots, sharePercent: (100 * Math.abs(netLots)) / contract.openLots };
    if (dealer.day.concentratedPercent === 0) checkConcentration(scene, contract, holding);
    if (squeezers.has(dealer) || !checkSqueeze(scene, contract, dealer.account, holding)) continue;
    for (const holder of holders) squeezers.add(holder);
  }
  for (const dealer of contract.dealers.values()) dealer.flaggedPercent = dealer.day.concentratedPercent;
}
