// Reg. 23(2) and 33: marks positions for delivery at the close of a tender day, and at expiry.
import type { Position } from "../../clearing/position";
import type { Contract } from "../../contracts/contract";
import { MAX_ORDER_LOTS, type DeliveryTerms } from "../../contracts/contract.schema";
import { expiresToday } from "../../contracts/expiry";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka } from "../../formats/money";
import { transferLots } from "../../matching/transfer";
import { assert } from "../../assert";
import { keep, nextId } from "../depot";
import { worthPaisa } from "../money";
import { setUse } from "../warehousing/receipts";
import { lotsPerReceipt } from "../warehousing/standards";
import { settleDeferred, takeDeferred } from "./deferral";
import { draw } from "./draw";
import { detach, isPaidInEarly } from "./earmarks";
import { endIntention, intentionsIn } from "./intentions";
import { finePositionsLeft, fineUnheldIntentions } from "./leftovers";
import { deliveryMarginPercent, keepDelivery } from "./margin";
import { gatherOffers, type Offers } from "./offers";
import type { Bargain, Pair } from "./records.schema";
import { allocationDayOf, settlementDayFor } from "./tender-period";

/** One contract's allocation on one day. */
export interface Marking {
  future: Contract;
  terms: DeliveryTerms;
  bargain: Bargain;
  /** The contract's lots in a delivery lot. */
  size: number;
  marginPercent: string;
  /** By account. */
  positions: Map<string, Position>;
  expiring: boolean;
}

function markingOf(exchange: Exchange, future: Contract, terms: DeliveryTerms): Marking {
  const { spec, day, symbol } = future;
  const { commodity, category, expiryDate, unit, quotationBase } = spec;
  const held = [...future.positions].filter(({ netLots }) => netLots !== 0);
  held.sort((a, b) => (a.account.id < b.account.id ? -1 : 1));
  const bargain = {
    ...{ symbol, commodity, category, mode: terms.mode, expiryDate, unit, quotationBase },
    // Reg. 29(3): the day's settlement price, which at expiry is the final one.
    price: day.scale.toPrice(day.closeTicks ?? day.baseTicks),
    allocatedOn: exchange.date,
    settleOn: settlementDayFor(exchange, spec, exchange.date),
  };
  return {
    ...{ future, terms, bargain, size: lotsPerReceipt(exchange, spec), expiring: expiresToday(exchange, future) },
    marginPercent: deliveryMarginPercent(exchange, commodity),
    positions: new Map(held.map((position) => [position.account.id, position])),
  };
}

/** Before expiry, the two positions end with a trade between them at the day's price. */
function closePositions(exchange: Exchange, { positions, size, future: { day } }: Marking, pair: Pair): void {
  const [from, to] = [positions.get(pair.buyer), positions.get(pair.seller)];
  assert(from && to, "only open positions are drawn");
  for (let left = pair.lots * size; left > 0; left -= MAX_ORDER_LOTS) {
    const priceTicks = day.closeTicks ?? day.baseTicks;
    transferLots(exchange, { from, to, lots: Math.min(left, MAX_ORDER_LOTS), priceTicks, board: "delivery" });
  }
}

function markPair(exchange: Exchange, marking: Marking, offers: Offers, drawId: number, pair: Pair): void {
  const { future, terms, bargain, size, marginPercent } = marking;
  const lotQuantity = new Exact(future.spec.contractSize).times(size).toFixed();
  const lotPaisa = worthPaisa(lotQuantity, bargain.price, bargain.quotationBase);
  const marginPaisa = new Exact(String(lotPaisa)).abs().times(marginPercent).dividedBy(100).ceil();
  const receipts = offers.takeReceipts(pair);
  const id = nextId(exchange);
  for (const receipt of receipts) detach(exchange, receipt);
  setUse(exchange, receipts, { kind: "delivery", delivery: id });
  keepDelivery(exchange, "allocated", {
    ...{ id, status: "allocated", draw: drawId, ...bargain, ...pair, lotQuantity },
    centrePremium: terms.centres.find(({ name }) => name === pair.centre)?.premium ?? "0",
    lotValue: paisaToTaka(lotPaisa),
    lotMargin: paisaToTaka(BigInt(marginPaisa.toFixed())),
    receipts: receipts.map((receipt) => receipt.id),
    deferred: paisaToTaka(takeDeferred(exchange, pair.seller, bargain.symbol, pair.lots * size)),
    ...{ instruction: null, paid: "0.00", settledLots: 0, settledOn: null, supplement: null, invoice: null },
  });
  if (!marking.expiring) closePositions(exchange, marking, pair);
}

function closeIntentions(exchange: Exchange, pairs: readonly Pair[], given: Offers["intentions"]): void {
  const left = pairs.map((pair) => ({ ...pair, sell: pair.lots, buy: pair.lots }));
  for (const intention of given) {
    const { account, side, centre, lots } = intention;
    let allocatedLots = 0;
    for (const pair of left) {
      if (pair.centre !== centre || (side === "buy" ? pair.buyer : pair.seller) !== account) continue;
      const used = Math.min(pair[side], lots - allocatedLots);
      pair[side] -= used;
      allocatedLots += used;
    }
    endIntention(exchange, { ...intention, status: "closed", allocatedLots });
  }
}

/** Nothing waits on a contract that has gone. */
function clearAway(exchange: Exchange, symbol: string): void {
  const unused = exchange.depot.all("receipt", (receipt) => isPaidInEarly(receipt, symbol));
  for (const receipt of unused) detach(exchange, receipt);
  setUse(exchange, unused, null);
  for (const { id } of exchange.depot.all("party")) {
    settleDeferred(exchange, id, takeDeferred(exchange, id, symbol, Number.MAX_SAFE_INTEGER), symbol);
  }
}

function allocate(exchange: Exchange, marking: Marking): void {
  const { symbol } = marking.future;
  const offers = gatherOffers(exchange, marking);
  // The operator's key and the members' orders both go into the seed, so that neither can choose it.
  const seed = `${exchange.date} ${symbol} ${exchange.origin.key} ${exchange.counters.order}`;
  const terms = { ...offers.terms, seed };
  const pairs = draw(terms);
  fineUnheldIntentions(exchange, marking, offers.unheld);
  if (pairs.length > 0) {
    const id = nextId(exchange);
    keep(exchange, "draw", "allocated", { id, symbol, date: exchange.date, terms, pairs });
    for (const pair of pairs) markPair(exchange, marking, offers, id, pair);
  }
  closeIntentions(exchange, pairs, offers.intentions);
  if (!marking.expiring) return;
  finePositionsLeft(exchange, marking, { terms, pairs });
  clearAway(exchange, symbol);
}

/** Once the day's prices are settled and its options have devolved. */
export function allocateDeliveries(exchange: Exchange): void {
  for (const future of exchange.liveContracts()) {
    const terms = future.underlying ? null : future.spec.delivery;
    if (!terms) continue;
    const tendered =
      allocationDayOf(exchange, future.spec, terms) === exchange.date &&
      intentionsIn(exchange, future.symbol).length > 0;
    if (tendered || expiresToday(exchange, future)) allocate(exchange, markingOf(exchange, future, terms));
  }
}
