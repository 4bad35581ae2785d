// The boards that do not match by price and time alone.
import { assert } from "../../assert";
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { takeInAuction } from "../../matching/auction";
import type { Side } from "../../matching/book";
import type { Order } from "../../matching/order";
import { endOrder, restOrder } from "../../matching/order-life";
import { recordTrade } from "../../matching/trades";
import type { Call } from "../records.schema";
import { keep } from "../register";
import type { Security } from "../security";
import { openBlock, returnToConsortium } from "./blocks";

/** Its orders wait for one moment, at which all that can trade do. */
export function isCallBoard({ board }: Contract): boolean {
  return board === "auction" || board === "block" || board === "buy-in";
}

export function callOn({ securities }: Exchange, { symbol }: Security, board: Call["board"]): Call | undefined {
  return securities.register.all("call", (call) => call.symbol === symbol && call.board === board)[0];
}

/** Colombo 6: each side of a crossing names the other's broker, and the same price and day. */
function pairs(incoming: Order, resting: Order): boolean {
  const [own, other] = [incoming.extras, resting.extras];
  if (resting.openLots !== incoming.openLots || own?.direct !== other?.direct) return false;
  if (incoming.contract.board !== "crossing") return true;
  const named =
    own?.contra === resting.position.account.member.id && other?.contra === incoming.position.account.member.id;
  return named && resting.priceTicks === incoming.priceTicks && own.settleOn === other.settleOn;
}

/** 1998 7.8 to 7.10: all or none, with the best order of the same size. */
function matchWhole(exchange: Exchange, incoming: Order): void {
  const { contract, side, priceTicks: limitTicks, openLots: lots } = incoming;
  assert(limitTicks !== null, "a board that trades whole orders takes only limit orders");
  for (const resting of contract.book.opposite(side).orders()) {
    const priceTicks = resting.priceTicks ?? limitTicks;
    if (side === "buy" ? priceTicks > limitTicks : priceTicks < limitTicks) break;
    if (!pairs(incoming, resting)) continue;
    if (resting.owner === incoming.owner) return endOrder(exchange, incoming, "self-trade");
    takeInAuction(resting, lots);
    incoming.openLots = 0;
    const [buy, sell] = side === "buy" ? [incoming, resting] : [resting, incoming];
    recordTrade(exchange, { buy, sell, priceTicks, lots, aggressor: side });
    for (const order of [resting, incoming]) endOrder(exchange, order, "filled");
    return;
  }
  restOrder(exchange, incoming);
}

/** Answers false for a board whose orders run as any contract's do. */
export function runOnBoard(exchange: Exchange, security: Security, order: Order): boolean {
  const { contract } = order;
  if (contract.board === "spot" || contract.board === "tom") return false;
  if (contract.board === "book") {
    const waitsForClose = order.type === "at-close" && contract.day.closeTicks === null;
    if (waitsForClose) restOrder(exchange, order);
    return waitsForClose;
  }
  if (isCallBoard(contract)) restOrder(exchange, order);
  else matchWhole(exchange, order);
  if (contract.board === "block") openBlock(exchange, security);
  return true;
}

/** Those who began the call are served in order of time, each at the prices of the best answers. Gives the lots traded. */
function allot(exchange: Exchange, { book }: Contract, side: Side): number {
  let tradedLots = 0;
  for (const asking of [...book.own(side).orders()].sort((a, b) => a.priority - b.priority)) {
    for (const answer of [...book.opposite(side).orders()].filter(({ owner }) => owner !== asking.owner)) {
      const lots = Math.min(asking.openLots, answer.openLots);
      if (lots === 0) break;
      assert(answer.priceTicks !== null, "a call takes only limit orders");
      for (const order of [asking, answer]) takeInAuction(order, lots);
      const [buy, sell] = side === "buy" ? [asking, answer] : [answer, asking];
      recordTrade(exchange, { buy, sell, priceTicks: answer.priceTicks, lots, aggressor: null });
      for (const order of [buy, sell]) if (order.openLots === 0) endOrder(exchange, order, "filled");
      tradedLots += lots;
    }
  }
  return tradedLots;
}

/** 1998 7.11.2, and Colombo 7.11(B) and 11.7(3). Nothing trades in a security that is halted. */
export function executeCall(exchange: Exchange, security: Security, call: Call): void {
  const contract = security.board(call.board);
  const tradedLots = exchange.haltOf(contract) === null ? allot(exchange, contract, call.side) : 0;
  for (const order of contract.orders()) endOrder(exchange, order, "auction-ended");
  if (tradedLots === 0) returnToConsortium(exchange, security, call);
  keep(exchange, "call", { ...call, tradedLots, status: tradedLots > 0 ? "executed" : "lapsed" });
}

export const BLANK_CALL = { tradedLots: 0, consortium: null, shortlist: null, extensionAsked: false, extended: [] };
