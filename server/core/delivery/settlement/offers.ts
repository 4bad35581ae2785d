// Turns a contract's positions, intentions and early pay-ins into the terms of its draw.
import type { Exchange } from "../../exchange";
import type { Side } from "../../matching/book";
import type { Receipt } from "../warehousing/records.schema";
import type { Marking } from "./allocation";
import { centreOf, checkGoods, isPaidInEarly } from "./earmarks";
import { intentionsIn } from "./intentions";
import type { DrawTerms, Intention, Offer, Pair } from "./records.schema";

export interface Unheld {
  account: string;
  side: Side;
  lots: number;
}

export interface Offers {
  terms: Omit<DrawTerms, "seed">;
  intentions: Intention[];
  /** Reg. 33(6)(h): intentions with no position behind them at the close. */
  unheld: Unheld[];
  /** Hands over as many of the seller's receipts at the centre as the pair needs, if there are that many. */
  takeReceipts(pair: Pair): Receipt[];
}

function addTo(offers: Offer[], account: string, centre: string, lots: number): void {
  const offer = offers.find((other) => other.account === account && other.centre === centre);
  if (offer) offer.lots += lots;
  else if (lots > 0) offers.push({ account, centre, lots });
}

export function gatherOffers(
  exchange: Exchange,
  { future, terms, bargain, size, positions, expiring }: Marking,
): Offers {
  const { depot } = exchange;
  const held = [...positions].map(([account, { netLots }]) => ({ account, lots: Math.trunc(netLots / size) }));
  const room = new Map(held.map(({ account, lots }) => [`${account} ${lots > 0 ? "buy" : "sell"}`, Math.abs(lots)]));
  /** Reg. 33(6)(g): gives as many of the lots as the position still has room for. */
  function claim(account: string, side: Side, lots: number): number {
    const left = room.get(`${account} ${side}`) ?? 0;
    room.set(`${account} ${side}`, Math.max(left - lots, 0));
    return Math.min(lots, left);
  }
  const [tenders, asks, unheld]: [Offer[], Offer[], Unheld[]] = [[], [], []];
  const intentions = intentionsIn(exchange, future.symbol);
  for (const { account, side, centre, lots } of intentions) {
    const heldLots = claim(account, side, lots);
    addTo(side === "buy" ? asks : tenders, account, centre, heldLots);
    if (heldLots < lots) unheld.push({ account, side, lots: lots - heldLots });
  }
  const centres = terms.centres.map(({ name }) => name);
  const wanted = { commodity: bargain.commodity, centres, through: bargain.settleOn };
  const tendered = new Set(intentions.flatMap(({ receipts }) => receipts));
  const inHand = [...tendered].map((id) => depot.get("receipt", id));
  // Reg. 33(12): at expiry, what was paid in early must be delivered, to the extent of the position.
  const binding = expiring && terms.mode !== "both-choice";
  for (const receipt of depot.all(
    "receipt",
    (one) => binding && isPaidInEarly(one, future.symbol) && !tendered.has(one.id),
  )) {
    addTo(tenders, receipt.owner, centreOf(exchange, receipt), claim(receipt.owner, "sell", 1));
    inHand.push(receipt);
  }
  const good = new Set(inHand.filter((receipt) => checkGoods(exchange, receipt, wanted) === null));
  const compelled = expiring && terms.mode === "compulsory" ? held : [];
  const untendered = compelled
    .map(({ account }) => ({ account, centre: centres[0] ?? "", lots: room.get(`${account} sell`) ?? 0 }))
    .filter(({ lots }) => lots > 0);
  const longs = held.filter(({ lots }) => lots > 0);
  return {
    terms: { tenders, untendered, asks, longs, compels: terms.mode !== "both-choice" },
    intentions,
    unheld,
    takeReceipts({ seller, centre, lots }) {
      const taken = [...good]
        .filter((one) => one.owner === seller && centreOf(exchange, one) === centre)
        .slice(0, lots);
      for (const receipt of taken) good.delete(receipt);
      return taken;
    },
  };
}
