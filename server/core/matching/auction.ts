// Reg. 8(3)(b)-(c): the opening auction, priced by Colombo rule 4.1.
import { assert } from "../assert";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { fullSlice, type Ladder, type Side } from "./book";
import type { Order } from "./order";
import { endOrder } from "./order-life";
import { recordTrade } from "./trades";

export interface AuctionPoint {
  priceTicks: number;
  lots: number;
  /** Demand less supply at this price. */
  imbalanceLots: number;
}

function lotsByPrice(ladder: Ladder<Order>, counted: "openLots" | "shownLots"): Map<number, number> {
  return new Map([...ladder.levels()].map((level) => [level.priceTicks, level[counted]]));
}

/** What would trade at each limit price in the book, lowest first. */
function pricePoints({ book, unpriced, security }: Contract): AuctionPoint[] {
  const counted = security?.rules.auctionQuantity === "disclosed" ? "shownLots" : "openLots";
  const bids = lotsByPrice(book.bids, counted);
  const asks = lotsByPrice(book.asks, counted);
  let demand = [...bids.values()].reduce((sum, lots) => sum + lots, unpriced.bids.best?.openLots ?? 0);
  let supply = unpriced.asks.best?.openLots ?? 0;
  const points: AuctionPoint[] = [];
  for (const priceTicks of [...new Set([...bids.keys(), ...asks.keys()])].sort((a, b) => a - b)) {
    supply += asks.get(priceTicks) ?? 0;
    points.push({ priceTicks, lots: Math.min(demand, supply), imbalanceLots: demand - supply });
    demand -= bids.get(priceTicks) ?? 0;
  }
  return points;
}

function highestBy(points: AuctionPoint[], score: (point: AuctionPoint) => number): AuctionPoint[] {
  const highest = points.reduce((most, point) => Math.max(most, score(point)), -Infinity);
  return points.filter((point) => score(point) === highest);
}

/** Where the auction would uncross now, or null if nothing would trade. */
export function auctionPrice(contract: Contract): AuctionPoint | null {
  const trading = pricePoints(contract).filter((point) => point.lots > 0);
  const mostVolume = highestBy(trading, (point) => point.lots);
  const leastImbalance = highestBy(mostVolume, (point) => -Math.abs(point.imbalanceLots));
  const byPressure = [
    leastImbalance.findLast((point) => point.imbalanceLots > 0),
    leastImbalance.find((point) => point.imbalanceLots < 0),
  ].filter((point) => point !== undefined);
  const candidates = byPressure.length > 0 ? byPressure : leastImbalance;
  return highestBy(candidates, (point) => -Math.abs(point.priceTicks - contract.day.baseTicks)).at(-1) ?? null;
}

function nextInLine({ book, unpriced }: Contract, side: Side, priceTicks: number): Order | null {
  return unpriced.own(side).front(0) ?? book.own(side).front(priceTicks);
}

/** After an auction fill an iceberg shows a full slice and keeps its place. */
export function takeInAuction(order: Order, lots: number): void {
  assert(order.level !== null, "an order in the auction is queued");
  const openLots = order.openLots - lots;
  order.level.resize(order, openLots, fullSlice({ openLots, disclosedLots: order.disclosedLots }));
}

/** Trades everything that crosses at one price, and returns that price. */
export function uncross(exchange: Exchange, contract: Contract): number | null {
  const priceTicks = auctionPrice(contract)?.priceTicks;
  if (priceTicks === undefined) return null;
  for (;;) {
    const buy = nextInLine(contract, "buy", priceTicks);
    const sell = nextInLine(contract, "sell", priceTicks);
    if (buy === null || sell === null) return priceTicks;
    const lots = Math.min(buy.openLots, sell.openLots);
    takeInAuction(buy, lots);
    takeInAuction(sell, lots);
    recordTrade(exchange, { buy, sell, priceTicks, lots, aggressor: null });
    for (const order of [buy, sell]) {
      if (order.openLots === 0) endOrder(exchange, order, "filled");
    }
  }
}

/** Reg. 8(3)(d): orders entered in the auction do not outlive it, unless the market carries them. */
export function endAuctionOrders(exchange: Exchange, contract: Contract): void {
  const carry = (contract.security?.rules ?? exchange.settings).auctionRemainder === "carry";
  for (const order of contract.orders()) {
    if (!order.inAuction) continue;
    order.inAuction = false;
    exchange.changes.order(order);
    const isMarket = order.priceTicks === null && order.status !== "waiting";
    if (!carry || order.tif === "opg" || isMarket) endOrder(exchange, order, "auction-ended");
  }
}
