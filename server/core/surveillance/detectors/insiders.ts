// Those whom the exchange trusts, dealing in what it trusts them with: spot panellists and warehouse operators.
import type { SpotPublication } from "../../pricing/pricing.schema";
import { sideOf } from "../depth";
import { amountOf, rounded } from "../figures";
import { accountsIn, fillsOf, report, type Scene } from "../scene";
import { since, sum, type Dealer, type TapeContract } from "../tape";
import { KEPT_POLLS } from "../thresholds.schema";

/** Reg. 58. A quote that is trimmed away still shifts which others are, so it counts whether or not it was. */
export function checkPoll(scene: Scene, { commodity, basis }: SpotPublication, spotPrice: string): void {
  const { tape, ties, thresholds } = scene;
  if (basis.method !== "poll" || Number(spotPrice) === 0) return;
  const futures = [...tape.contracts.values()].filter(({ spec }) => spec.commodity === commodity && !spec.option);
  const favours = (quote: { awayPercent: number; lots: number }) =>
    quote.lots >= thresholds.pollLots && quote.awayPercent >= thresholds.pollPercent;
  for (const { panellist, price } of basis.quotes) {
    const linked = [...ties.linkedTo("panellist", panellist, "account").keys()];
    const holders = futures
      .flatMap(({ dealers }) => linked.flatMap((id) => dealers.get(id) ?? []))
      .filter(({ netLots }) => netLots !== 0);
    const netLots = sum(holders, (holder) => holder.netLots);
    const awayPercent = (100 * Math.sign(netLots) * (Number(price) - Number(spotPrice))) / Math.abs(Number(spotPrice));
    const quote = { awayPercent, lots: Math.abs(netLots) };
    const record = [...(tape.polls.get(`${commodity} ${panellist}`) ?? []), quote].slice(-KEPT_POLLS);
    tape.polls.set(`${commodity} ${panellist}`, record);
    const seen = record.slice(-thresholds.pollsSeen);
    const favoured = seen.filter(favours).length;
    if (!favours(quote) || favoured < thresholds.pollFavoured) continue;
    report(scene, {
      pattern: "biased-poll",
      severity: "high",
      about: { commodity },
      accounts: accountsIn(holders),
      from: tape,
      fills: fillsOf(holders, 0),
      figures: {
        panellist: ties.nameOf("panellist", panellist),
        price,
        spotPrice,
        awayPercent: rounded(awayPercent, 2),
        side: sideOf(netLots),
        lots: Math.abs(netLots),
        favoured,
        polls: seen.length,
      },
    });
  }
}

/** After a fill. An account that goes on trading is flagged again each time that its day's lots double. */
export function checkWarehouse(scene: Scene, contract: TapeContract, { account, day, fills }: Dealer): void {
  const { tape, ties, thresholds } = scene;
  const stock = tape.stocks.get(contract.spec.commodity);
  if (!stock || day.tradedLots < Math.max(thresholds.warehouseLots, 2 * day.warehouseLots)) return;
  for (const [provider, link] of ties.linkedTo("account", account, "provider")) {
    const receipts = stock.receiptsByProvider.get(provider);
    if (!receipts) continue;
    report(scene, {
      pattern: "warehouse-trading",
      severity: link === "owner" ? "high" : "medium",
      about: contract,
      accounts: [account],
      fills: since(fills, tape.dayStart.at).filter(({ seq }) => seq > day.warehouseSeq),
      figures: {
        lots: day.tradedLots,
        valueAmount: amountOf(contract, day.tradedTicks),
        provider: ties.nameOf("provider", provider),
        receipts,
        link,
      },
    });
    Object.assign(day, { warehouseSeq: tape.seq, warehouseLots: day.tradedLots });
    return;
  }
}
