// Wash trades, circular trading and reversals: trades whose two sides were meant for each other.
import { MINUTE_MS, SECOND_MS } from "../../formats/time";
import { amountOf, minutesIn, priceOf, secondsIn } from "../figures";
import { MOST_EVIDENCE, report, type Scene } from "../scene";
import { lotsOf, remember, since, sum, type Print, type TapeContract } from "../tape";
import { dealerIn } from "../tape-contracts";
import { isMakingOrder } from "../making";

const KEPT_MATCHED = 200;
/** The most trades that are tried in looking for one ring. */
const MOST_STEPS = 2000;

const apartMs = ({ buy, sell }: Print) => Math.abs(buy.placed.at - sell.placed.at);

/** What the two meant to pass. Strangers may have taken some of it. */
const meantLots = ({ buy, sell }: Print) => Math.min(buy.lots, sell.lots);

function areAlike({ thresholds }: Scene, lots: number, otherLots: number): boolean {
  return 100 * Math.min(lots, otherLots) >= thresholds.matchPercent * Math.max(lots, otherLots);
}

/** Two orders of like size, entered moments apart, that met for at least half of their lots. */
function isMatched(scene: Scene, print: Print): boolean {
  const prompt = apartMs(print) <= scene.thresholds.matchSeconds * SECOND_MS;
  return prompt && areAlike(scene, print.buy.lots, print.sell.lots) && 2 * print.lots >= meantLots(print);
}

function isWithMaker(contract: TapeContract, { buy, sell }: Print): boolean {
  return [buy, sell].some((order) => isMakingOrder(dealerIn(contract, order.account), order));
}

function checkWash(scene: Scene, contract: TapeContract, print: Print): void {
  const { thresholds, ties } = scene;
  const accounts = [print.buy.account, print.sell.account];
  const link = ties.between(print.buy.account, print.sell.account);
  if (!link) return;
  const pair = accounts.toSorted().join(" ");
  const met = contract.day.meetings.get(pair) ?? { count: 0, prints: [], flaggedId: 0 };
  contract.day.meetings.set(pair, met);
  const last = met.prints.at(-1);
  // The slices of an iceberg are one meeting.
  if (last?.buy !== print.buy || last.sell !== print.sell) met.count++;
  remember(met.prints, print, MOST_EVIDENCE);
  const dealers = accounts.map((account) => dealerIn(contract, account));
  const quieterLots = Math.min(...dealers.map(({ day }) => day.tradedLots));
  const habitual =
    met.count >= thresholds.washMeetings && 100 * lotsOf(met.prints) >= thresholds.washPercent * quieterLots;
  // Anyone who trades at all will meet a market maker, whose orders are always fresh.
  const byChance = isWithMaker(contract, print) && print.lots < thresholds.matchTimes * contract.usual.lots;
  if (!habitual && (byChance || !isMatched(scene, print))) return;
  report(scene, {
    pattern: "wash-trade",
    severity: met.count > 1 || print.lots >= thresholds.matchTimes * contract.usual.lots ? "high" : "medium",
    about: contract,
    accounts,
    prints: met.prints.filter(({ id }) => id > met.flaggedId),
    figures: {
      buyerAccount: print.buy.account,
      sellerAccount: print.sell.account,
      lots: print.lots,
      price: priceOf(contract, print.ticks),
      valueAmount: amountOf(contract, print.ticks * print.lots),
      link,
      seconds: secondsIn(apartMs(print)),
      meetings: met.count,
    },
  });
  met.flaggedId = print.id;
}

/** Small trades chain by chance in a busy market, so these must be large or be most of what traded meanwhile. */
function standOut({ thresholds }: Scene, { usual }: TapeContract, first: Print, chain: Print[]): boolean {
  const meanwhileLots = Math.max(...chain.map(({ volumeLots }) => volumeLots)) - first.volumeLots + first.lots;
  return chain.every(({ lots }) => lots >= thresholds.matchTimes * usual.lots) || 2 * lotsOf(chain) > meanwhileLots;
}

function forget({ day }: TapeContract, used: Print[]): void {
  day.matched = day.matched.filter((print) => !used.includes(print));
}

function checkReversal(scene: Scene, contract: TapeContract, print: Print, alike: Print[]): boolean {
  const { reversalMinutes, reversalTaka } = scene.thresholds;
  const movedTicks = (other: Print) => (print.ticks - other.ticks) * Math.min(print.lots, other.lots);
  const earlier = since(alike, print.at - reversalMinutes * MINUTE_MS).findLast(
    (other) =>
      other.buy.account === print.sell.account &&
      other.sell.account === print.buy.account &&
      Math.abs(movedTicks(other)) * contract.tickValuePaisa >= 100 * reversalTaka &&
      standOut(scene, contract, other, [other, print]),
  );
  if (!earlier) return false;
  const [cheap, dear] = earlier.ticks < print.ticks ? [earlier, print] : [print, earlier];
  report(scene, {
    pattern: "reversal",
    severity: Math.abs(movedTicks(earlier)) * contract.tickValuePaisa >= 10 * 100 * reversalTaka ? "high" : "medium",
    about: contract,
    accounts: [print.buy.account, print.sell.account],
    prints: [earlier, print],
    figures: {
      gainerAccount: cheap.buy.account,
      loserAccount: cheap.sell.account,
      lots: Math.min(print.lots, earlier.lots),
      buyPrice: priceOf(contract, cheap.ticks),
      sellPrice: priceOf(contract, dear.ticks),
      minutes: minutesIn(print.at - earlier.at),
      movedAmount: amountOf(contract, movedTicks(earlier)),
    },
  });
  forget(contract, [earlier]);
  return true;
}

/** The trades by which lots came from this trade's buyer to its seller, through other hands, in any order of time. */
function ringClosedBy(scene: Scene, contract: TapeContract, print: Print, alike: Print[]): Print[] | null {
  let steps = 0;
  function extend(chain: Print[], holder: string): Print[] | null {
    if (holder === print.buy.account) {
      const ring = chain.toSorted((a, b) => a.id - b.id);
      return ring.length >= 3 && standOut(scene, contract, ring[0] ?? print, ring) ? ring : null;
    }
    if (chain.length === scene.thresholds.ringAccounts) return null;
    for (const earlier of alike) {
      if (++steps > MOST_STEPS) return null;
      if (earlier.buy.account !== holder || chain.some(({ sell }) => sell.account === earlier.sell.account)) continue;
      const ring = extend([...chain, earlier], earlier.sell.account);
      if (ring) return ring;
    }
    return null;
  }
  return extend([print], print.sell.account);
}

function checkRing(scene: Scene, contract: TapeContract, print: Print, alike: Print[]): boolean {
  const recent = since(alike, print.at - scene.thresholds.ringMinutes * MINUTE_MS).reverse();
  const ring = ringClosedBy(scene, contract, print, recent);
  if (!ring) return false;
  const [first = print] = ring;
  report(scene, {
    pattern: "circular-trading",
    severity: "high",
    about: contract,
    accounts: ring.map(({ sell }) => sell.account),
    prints: ring,
    figures: {
      firstAccount: first.sell.account,
      ring: ring.length,
      lots: Math.round(lotsOf(ring) / ring.length),
      minutes: minutesIn(print.at - first.at),
      valueAmount: amountOf(
        contract,
        sum(ring, ({ ticks, lots }) => Math.abs(ticks) * lots),
      ),
    },
  });
  forget(contract, ring);
  return true;
}

export function checkMatchedTrade(scene: Scene, contract: TapeContract, print: Print): void {
  checkWash(scene, contract, print);
  if (!isMatched(scene, print)) return;
  if (isWithMaker(contract, print)) return;
  const alike = contract.day.matched.filter((other) => areAlike(scene, meantLots(other), meantLots(print)));
  if (checkReversal(scene, contract, print, alike) || checkRing(scene, contract, print, alike)) return;
  remember(contract.day.matched, print, KEPT_MATCHED);
}
