// What open orders could do to a position, and the margin that they hold for it.
import type { Contract } from "../contracts/contract";
import type { Side } from "../matching/book";

/** A position's lots with its open orders, waiting stops included. */
export interface Working {
  netLots: number;
  openBuyLots: number;
  openSellLots: number;
  /** Price in ticks times lots over the buys that have a price, and the lots of those that have none. */
  openBuyValueTicks: number;
  unpricedBuyLots: number;
}

export const NOTHING_WORKING: Working = {
  netLots: 0,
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

/** Buying an option costs its premium and writing one needs margin, so its two sides do not offset as a future's do. */
function optionOrderMargin({ risk, day }: Contract, working: Working): number {
  const { netLots, openBuyLots, openSellLots } = working;
  const buyingLots = Math.max(netLots + openBuyLots, 0) - Math.max(netLots, 0);
  const writingLots = Math.max(openSellLots - netLots, 0) - Math.max(-netLots, 0);
  const premiumPaisa = working.openBuyValueTicks * day.tickValuePaisa + working.unpricedBuyLots * risk.longPaisa;
  const buyingPaisa = buyingLots === openBuyLots ? premiumPaisa : Math.ceil((premiumPaisa / openBuyLots) * buyingLots);
  return Math.max(buyingPaisa, writingLots * risk.shortPaisa);
}

/** Lots beyond the position hold full margin, with no benefit for spreads. */
export function orderMarginPaisa(contract: Contract, working: Working): number {
  if (contract.underlying !== null) return optionOrderMargin(contract, working);
  const { netLots, openBuyLots, openSellLots } = working;
  const heldLots = Math.abs(netLots);
  const buyingPaisa = (Math.abs(netLots + openBuyLots) - heldLots) * contract.risk.longPaisa;
  const sellingPaisa = (Math.abs(netLots - openSellLots) - heldLots) * contract.risk.shortPaisa;
  return Math.max(buyingPaisa, sellingPaisa, 0);
}

/** The longest that the position could become, delta-adjusted, in ten-thousandths of a lot. */
export function longestReach({ risk }: Contract, { netLots, openBuyLots, openSellLots }: Working): number {
  return Math.max((netLots + openBuyLots) * risk.limitWeight, (netLots - openSellLots) * risk.limitWeight);
}

/** The shortest, as a positive number. */
export function shortestReach({ risk }: Contract, { netLots, openBuyLots, openSellLots }: Working): number {
  return 0 - Math.min((netLots + openBuyLots) * risk.limitWeight, (netLots - openSellLots) * risk.limitWeight);
}
