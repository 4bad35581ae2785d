// What open orders could do to a position, and the margin that they hold for it.
import type { Contract } from "../contracts/contract";
import type { Side } from "../matching/book";

/** A position's lots with its open orders, waiting stops included. */
export interface Working {
  netLots: number;
  paidInLots: number;
  openBuyLots: number;
  openSellLots: number;
  /** Price in ticks times lots over the buys that have a price, and the lots of those that have none. */
  openBuyValueTicks: number;
  unpricedBuyLots: number;
}

export const NOTHING_WORKING: Working = {
  netLots: 0,
  paidInLots: 0,
  openBuyLots: 0,
  openSellLots: 0,
  openBuyValueTicks: 0,
  unpricedBuyLots: 0,
};

/** Adds an order's lots or, if they are negative, takes them off. */
export function addWorking(working: Working, side: Side, lots: number, priceTicks: number | null): void {
  if (side === "sell") {
    working.openSellLots += lots;
    return;
  }
  working.openBuyLots += lots;
  if (priceTicks === null) working.unpricedBuyLots += lots;
  else working.openBuyValueTicks += lots * priceTicks;
}

/** The larger size that a position reaches if all its open buys trade, or all its open sells. */
export function worstCaseLots({ netLots, openBuyLots, openSellLots }: Working): number {
  return Math.max(Math.abs(netLots + openBuyLots), Math.abs(netLots - openSellLots));
}

/** A purchase without a price can pay up to the top of the band. With no band, it holds the worst scenario's price. */
function premiumOnOrderPaisa({ risk, day, spec }: Contract, { openBuyValueTicks, unpricedBuyLots }: Working): number {
  const unpricedPaisa = spec.band ? day.highLimitTicks * day.tickValuePaisa : risk.longPaisa;
  return openBuyValueTicks * day.tickValuePaisa + unpricedBuyLots * unpricedPaisa;
}

/** Buying an option costs its premium and writing one needs margin, so its two sides do not offset as a future's do. */
function optionOrderMargin(contract: Contract, working: Working): number {
  const { netLots, openBuyLots, openSellLots } = working;
  const buyingLots = Math.max(netLots + openBuyLots, 0) - Math.max(netLots, 0);
  const writingLots = Math.max(openSellLots - netLots, 0) - Math.max(-netLots, 0);
  const premiumPaisa = premiumOnOrderPaisa(contract, working);
  const buyingPaisa =
    buyingLots === openBuyLots
      ? premiumPaisa
      : Number((BigInt(premiumPaisa) * BigInt(buyingLots) + BigInt(openBuyLots - 1)) / BigInt(openBuyLots));
  return Math.max(buyingPaisa, writingLots * contract.risk.shortPaisa);
}

/** `heldLots` is signed toward the side that is on order. Lots that only change sides hold what that side costs more. */
function sideMarginPaisa(heldLots: number, openLots: number, lotPaisa: number, otherSidePaisa: number): number {
  if (heldLots >= 0) return openLots * lotPaisa;
  const openingLots = openLots + heldLots;
  return Math.max(openingLots * lotPaisa + heldLots * Math.min(lotPaisa, otherSidePaisa), 0);
}

/** With goods paid in, what the position would need if all its buys traded, or all its sells, beyond what it holds. */
function coveredOrderMargin({ risk }: Contract, { netLots, paidInLots, openBuyLots, openSellLots }: Working): number {
  const marginOn = (lots: number) =>
    lots > 0 ? lots * risk.longPaisa : Math.max(-lots - paidInLots, 0) * risk.shortPaisa;
  return (
    Math.max(marginOn(netLots + openBuyLots), marginOn(netLots - openSellLots), marginOn(netLots)) - marginOn(netLots)
  );
}

/** Lots beyond the position hold full margin, with no benefit for spreads. */
export function orderMarginPaisa(contract: Contract, working: Working): number {
  if (contract.underlying !== null) return optionOrderMargin(contract, working);
  if (working.paidInLots > 0) return coveredOrderMargin(contract, working);
  const { netLots, openBuyLots, openSellLots } = working;
  const { longPaisa, shortPaisa } = contract.risk;
  return Math.max(
    sideMarginPaisa(netLots, openBuyLots, longPaisa, shortPaisa),
    sideMarginPaisa(-netLots, openSellLots, shortPaisa, longPaisa),
  );
}

/** The longest that the position could become, delta-adjusted, in ten-thousandths of a lot. */
export function longestReach({ risk }: Contract, { netLots, openBuyLots, openSellLots }: Working): number {
  return Math.max((netLots + openBuyLots) * risk.limitWeight, (netLots - openSellLots) * risk.limitWeight);
}

/** The shortest, as a positive number. */
export function shortestReach({ risk }: Contract, { netLots, openBuyLots, openSellLots }: Working): number {
  return 0 - Math.min((netLots + openBuyLots) * risk.limitWeight, (netLots - openSellLots) * risk.limitWeight);
}
