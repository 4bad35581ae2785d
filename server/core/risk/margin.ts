// Keeps each account's margin totals in step with its positions and orders.
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Account } from "../members/member";
import { lotMargin } from "./lot-margin";

/** The larger size that a position reaches if all its open buys trade, or all its open sells. */
export function worstCaseLots(netLots: number, openBuyLots: number, openSellLots: number): number {
  return Math.max(Math.abs(netLots + openBuyLots), Math.abs(netLots - openSellLots));
}

/** Call after any change to a position's lots or orders. */
export function reassess(position: Position): void {
  const { account, netLots } = position;
  const lotPaisa = position.contract.margin.totalPaisa;
  const marginPaisa = Math.abs(netLots) * lotPaisa;
  const orderMarginPaisa = worstCaseLots(netLots, position.openBuyLots, position.openSellLots) * lotPaisa - marginPaisa;
  account.positionMarginPaisa += marginPaisa - position.marginPaisa;
  account.orderMarginPaisa += orderMarginPaisa - position.orderMarginPaisa;
  position.marginPaisa = marginPaisa;
  position.orderMarginPaisa = orderMarginPaisa;
}

export function refreshMargins(contract: Contract): void {
  contract.margin = lotMargin(contract.spec, contract.day);
  for (const position of contract.positions) reassess(position);
}

/** The day's result over all the account's contracts, at last prices. */
export function dayResultPaisa(account: Account): number {
  let resultPaisa = 0;
  for (const position of account.positions.values())
    resultPaisa += position.resultPaisa(position.contract.day.markTicks);
  return resultPaisa;
}

/** The client's money less margin and the day's net loss. A gain is not money until it is settled. */
export function freePaisa(account: Account): number {
  const lossPaisa = Math.max(0, -dayResultPaisa(account));
  return account.cashPaisa - account.positionMarginPaisa - account.orderMarginPaisa - lossPaisa;
}
