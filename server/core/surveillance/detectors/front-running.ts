// A broker's own account, or one linked to it, dealing just ahead of its client's large order.
import { MINUTE_MS, SECOND_MS } from "../../formats/time";
import { meanTicks, priceOf, resultOf, secondsIn } from "../figures";
import { accountsIn, partyOf, report, takingsOf, type Scene } from "../scene";
import { lotsOf, momentOf, remember, sum, type Lead, type TapeContract, type TapeOrder } from "../tape";

const KEPT_LEADS = 20;

/** As a broker enters an order. */
export function suspectLead(scene: Scene, contract: TapeContract, member: string, client: TapeOrder): void {
  const { tape, ties, thresholds } = scene;
  const { lots: usualLots, trades } = contract.usual;
  if (trades === 0 || client.lots < thresholds.clientOrderTimes * usualLots) return;
  for (const own of ties.ownAccountsOf(member)) {
    if (own === client.account || ties.between(own, client.account)) continue;
    const fills = takingsOf(partyOf(scene, contract, own), tape.at - thresholds.aheadSeconds * SECOND_MS);
    const netLots = sum(fills, ({ side, lots }) => (side === client.side ? lots : -lots));
    if (netLots < thresholds.aheadTimes * usualLots) continue;
    const ahead = fills.filter(({ side }) => side === client.side);
    remember(contract.day.leads, { ...momentOf(tape), own, client, ahead }, KEPT_LEADS);
  }
}

function isBorneOut(scene: Scene, contract: TapeContract, { seq, at, own, client, ahead }: Lead): boolean {
  const { thresholds } = scene;
  const clientFilledLots = client.lots - client.openLots;
  const after = takingsOf(partyOf(scene, contract, own), at).filter((fill) => fill.seq >= seq);
  const unwoundLots = Math.max(
    sum(after, ({ side, lots }) => (side === client.side ? -lots : lots)),
    0,
  );
  if (clientFilledLots === 0 || 100 * unwoundLots < thresholds.aheadUnwoundPercent * lotsOf(ahead)) return false;
  const unwind = after.filter(({ side }) => side !== client.side);
  const result = resultOf(contract, ahead, unwind);
  report(scene, {
    pattern: "front-running",
    severity: result.outcome === "gain" ? "high" : "medium",
    about: contract,
    accounts: accountsIn([...ahead, ...unwind]),
    orderIds: [client.id],
    fills: [...ahead, ...unwind],
    figures: {
      side: client.side,
      lots: lotsOf(ahead),
      price: priceOf(contract, meanTicks(ahead)),
      seconds: secondsIn(at - (ahead[0]?.at ?? at)),
      clientAccount: client.account,
      clientLots: client.lots,
      ...result,
    },
  });
  return true;
}

/** After an entry that traded in the contract. */
export function judgeLeads(scene: Scene, contract: TapeContract): void {
  const { day } = contract;
  const earliestAt = scene.tape.at - scene.thresholds.aheadMinutes * MINUTE_MS;
  day.leads = day.leads.filter((lead) => lead.at >= earliestAt && !isBorneOut(scene, contract, lead));
}
