// Reg. 104(1): margin is in hand before an order is entered.
import type { Contract } from "../contracts/contract";
import { paisaToTaka } from "../formats/money";
import type { Side } from "../matching/book";
import type { Account } from "../members/member";
import type { Refusal } from "../refusal";
import { freePaisa, worstCaseLots } from "./margin";

/** Lots added to an account's open orders in one contract; negative for lots taken off. */
export interface OpenLotsChange {
  contract: Contract;
  buyLots: number;
  sellLots: number;
}

export function changeOn(contract: Contract, side: Side, lots: number): OpenLotsChange {
  return { contract, buyLots: side === "buy" ? lots : 0, sellLots: side === "sell" ? lots : 0 };
}

function addedWorstCaseLots(account: Account, { contract, buyLots, sellLots }: OpenLotsChange): number {
  const position = account.positions.get(contract);
  const netLots = position?.netLots ?? 0;
  const openBuyLots = position?.openBuyLots ?? 0;
  const openSellLots = position?.openSellLots ?? 0;
  const before = worstCaseLots(netLots, openBuyLots, openSellLots);
  const after = worstCaseLots(netLots, openBuyLots + buyLots, openSellLots + sellLots);
  return after - before;
}

export function addedMarginPaisa(account: Account, change: OpenLotsChange): number {
  return addedWorstCaseLots(account, change) * change.contract.margin.totalPaisa;
}

function checkExactness(account: Account, { contract, buyLots, sellLots }: OpenLotsChange): Refusal | null {
  const roomLots = contract.day.maxAccountLots - (account.positions.get(contract)?.grossLots ?? 0);
  return buyLots + sellLots > Math.max(roomLots, 0) ? { code: "max-order", most: Math.max(roomLots, 0) } : null;
}

/**
 * Changes that do not raise the worst case always pass, so a client short of money can still close out.
 * It is lots that count as a rise, not margin: at a price of zero a lot holds none, and can lose all the same.
 */
export function checkOpenLotsChanges(account: Account, changes: readonly OpenLotsChange[]): Refusal | null {
  let neededPaisa = 0;
  let raises = false;
  let tooLarge: Refusal | null = null;
  for (const change of changes) {
    const addedLots = addedWorstCaseLots(account, change);
    raises ||= addedLots > 0;
    neededPaisa += addedLots * change.contract.margin.totalPaisa;
    tooLarge ??= checkExactness(account, change);
  }
  if (!raises) return tooLarge;
  const free = freePaisa(account);
  if (neededPaisa <= free) return tooLarge;
  return { code: "client-margin", needed: paisaToTaka(BigInt(neededPaisa)), free: paisaToTaka(BigInt(free)) };
}

export function checkOrderChange(account: Account, contract: Contract, side: Side, lots: number): Refusal | null {
  return checkOpenLotsChanges(account, [changeOn(contract, side, lots)]);
}
