// Spoofing and layering: orders shown on one side so as to trade on the other, and then withdrawn.
import { SECOND_MS } from "../../formats/time";
import type { Side } from "../../matching/book";
import type { EndReason } from "../../matching/order.schema";
import { isNear, nearLots, otherSide, signOf } from "../depth";
import { meanTicks, priceOf, rounded, secondsIn } from "../figures";
import { accountsIn, MOST_EVIDENCE, partyOf, report, type Scene } from "../scene";
import { lotsOf, momentOf, remember, sum } from "../tape";
import type { Bait, Dealer, Fill, Moment, TapeContract, TapeOrder } from "../tape";
import { isMakingMarket, usualShownLots } from "../making";

const KEPT_BAITS = 100;
/** A trader who means its orders puts them back within this time, as a market maker does. */
const REPLACED_MS = 3 * SECOND_MS;
/** Orders count as withdrawn once no more than this share of their lots still stands. */
const STANDING_SHARE = 0.25;
/** The ends that an order's owner chooses. */
const CHOSEN: (EndReason | null)[] = ["requested", "quote-replaced", "quote-withdrawn", "time-reached", "filled", null];

const shownBy = (orders: Iterable<TapeOrder>) => sum(orders, ({ shownLots }) => shownLots);
const filledOf = ({ lots, openLots }: TapeOrder) => lots - openLots;

function nearOrders({ depth }: TapeContract, party: Dealer[], wanted: Side): TapeOrder[] {
  return party.flatMap(({ showing }) =>
    showing.filter(({ side, ticks }) => side === wanted && ticks !== null && isNear(depth[side], ticks)),
  );
}

/** After a fill: whether its owner was leaning on the other side of the book. */
export function suspectBait(scene: Scene, contract: TapeContract, party: Dealer[], fill: Fill): void {
  const { tape, thresholds } = scene;
  const side = otherSide(fill.side);
  const orders = nearOrders(contract, party, side).filter(
    ({ placed }) => tape.at - placed.at <= thresholds.baitSeconds * SECOND_MS,
  );
  const lots = shownBy(orders);
  if (lots < thresholds.baitTimes * contract.usual.lots) return;
  const depthPercent = (100 * lots) / nearLots(contract.depth[side]);
  const meantLots = shownBy(nearOrders(contract, party, fill.side)) + fill.lots;
  if (depthPercent < thresholds.baitDepthPercent || lots < thresholds.baitImbalance * meantLots) return;

  // A market maker leans to one side as its position calls for, within the size that it usually shows.
  if (lots < thresholds.baitMakerTimes * sum(party.filter(isMakingMarket), usualShownLots)) return;

  let bait = tape.baits.find((known) => !known.withdrawn && orders.some((order) => known.orders.has(order)));
  if (!bait) {
    const figures = { lots: 0, levels: 0, depthPercent: 0 };
    bait = { contract, account: fill.account, side, orders: new Map(), ...figures, fills: [], withdrawn: null };
    remember(tape.baits, bait, KEPT_BAITS);
  }
  for (const order of orders) {
    const { ticks, placed } = order;
    if (bait.orders.has(order) || bait.orders.size === MOST_EVIDENCE || ticks === null) continue;
    bait.orders.set(order, { ticks, placed });
  }
  if (lots > bait.lots) Object.assign(bait, { lots, depthPercent });
  bait.levels = Math.max(bait.levels, new Set(orders.map(({ ticks }) => ticks)).size);
  remember(bait.fills, fill, MOST_EVIDENCE);
}

const lastFillOf = ({ fills }: Bait): Moment => fills.at(-1) ?? { seq: 0, at: 0 };

/** An order that was amended out of sight is withdrawn too. One that the market has left behind is not. */
function standingLots(bait: Bait): number {
  const { seq } = lastFillOf(bait);
  return sum(bait.orders.keys(), ({ ticks, placed, shownLots }) =>
    placed.seq > seq && ticks !== null && !isNear(bait.contract.depth[bait.side], ticks) ? 0 : shownLots,
  );
}

/** After each entry. */
export function noteWithdrawals({ tape }: Scene): void {
  for (const bait of tape.baits) {
    // The last layers may go a moment after the first.
    const goes = bait.withdrawn
      ? [...bait.orders.keys()].some(({ endSeq }) => endSeq === tape.seq)
      : standingLots(bait) <= STANDING_SHARE * bait.lots;
    if (goes) bait.withdrawn = momentOf(tape);
  }
}

function judge(scene: Scene, bait: Bait, withdrawn: Moment): void {
  const { contract, side, lots, levels, fills } = bait;
  const { thresholds } = scene;
  const orders = [...bait.orders.keys()];
  const filledLots = sum(orders, filledOf);
  if (100 * filledLots > thresholds.baitFilledPercent * lots || !orders.every(({ end }) => CHOSEN.includes(end)))
    return;
  if (2 * shownBy(nearOrders(contract, partyOf(scene, contract, bait.account), side)) >= lots) return;
  const shown = [...bait.orders.values()];
  const first = shown.map(({ placed }) => placed).reduce((a, b) => (b.seq < a.seq ? b : a));
  const bestTicks = signOf(side) * Math.max(...shown.map(({ ticks }) => signOf(side) * ticks));
  report(scene, {
    pattern: levels >= thresholds.layerLevels ? "layering" : "spoofing",
    severity: bait.depthPercent >= 50 && filledLots === 0 ? "high" : "medium",
    about: contract,
    accounts: accountsIn([...orders, ...fills]),
    starts: [first],
    to: withdrawn,
    orderIds: orders.map(({ id }) => id),
    fills,
    figures: {
      side,
      shownLots: lots,
      levels,
      price: priceOf(contract, bestTicks),
      depthPercent: rounded(bait.depthPercent),
      tradedLots: lotsOf(fills),
      tradedPrice: priceOf(contract, meanTicks(fills)),
      seconds: secondsIn(withdrawn.at - first.at),
      filledLots,
    },
  });
}

/** As the clock comes to an instant, and before anything happens at it. */
export function judgeBaits(scene: Scene, at: number): void {
  const { tape, thresholds } = scene;
  if (tape.baits.length === 0) return;
  tape.baits = tape.baits.filter((bait) => {
    if (!bait.withdrawn) return at - lastFillOf(bait).at <= thresholds.baitSeconds * SECOND_MS;
    if (at - bait.withdrawn.at <= REPLACED_MS) return true;
    judge(scene, bait, bait.withdrawn);
    return false;
  });
}
