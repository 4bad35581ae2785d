// Reg. 9(3) and 9(4): changing a live order.
import { positionIn } from "../clearing/position";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import { checkAccess } from "../members/own-trading";
import type { BadOrderReason, Refusal } from "../refusal";
import { checkMoves, moveOf } from "../risk/pre-trade";
import { checkDealer } from "../risk/sub-limits";
import { fullSlice } from "./book";
import { orderOf } from "./cancel";
import { runElected, runOrder } from "./execution";
import type { Order } from "./order";
import { restOrder, track, untrack } from "./order-life";
import type { Amendment } from "./order.schema";
import {
  checkAuctionSelfTrade,
  checkDisclosed,
  checkLots,
  checkSession,
  misfitUntil,
  readPrice,
  readValidity,
  type Validity,
} from "./validation";
import { checkSecurityAmendment, readSecurityAmendment, replaceOrder } from "../securities/amendments";

export interface NewTerms extends Validity {
  account: Account;
  lots: number;
  priceTicks: number | null;
  disclosedLots: number;
}

/** A market or stop order that has come to rest in the book is a limit order from then on. */
export function isLimitNow(order: Order): boolean {
  return order.status === "open" && order.priceTicks !== null;
}

function misfit(order: Order, amendment: Amendment): BadOrderReason | null {
  if (order.type === "quote") return "quote-not-amended";
  if (amendment.price !== undefined && order.priceTicks === null) return "price-not-taken";
  if (amendment.disclosedLots !== undefined && !isLimitNow(order)) return "disclosed-not-taken";
  return amendment.until === undefined ? null : misfitUntil(order.tif, amendment.until);
}

function readNewTerms(exchange: Exchange, order: Order, amendment: Amendment): NewTerms | Refusal {
  const { contract, position } = order;
  const accountId = amendment.account ?? position.account.id;
  const account =
    amendment.account === undefined ? position.account : accountOf(exchange, position.account.member.id, accountId);
  if (!account) return { code: "unknown-account", id: accountId };
  const reason = misfit(order, amendment);
  if (reason) return { code: "bad-order", reason };
  const lots = amendment.lots ?? order.lots;
  const wrongLots = checkLots(contract, lots, order.filledLots);
  if (wrongLots) return wrongLots;
  const priceTicks = amendment.price === undefined ? order.priceTicks : readPrice(contract.day, amendment.price);
  if (priceTicks !== null && typeof priceTicks === "object") return priceTicks;
  const disclosedLots = amendment.disclosedLots ?? order.disclosedLots;
  const resliced = amendment.disclosedLots !== undefined || (disclosedLots > 0 && lots !== order.lots);
  const wrongDisclosed = resliced ? checkDisclosed(exchange, contract, disclosedLots, lots) : null;
  if (wrongDisclosed) return wrongDisclosed;
  const validity = amendment.until === undefined ? order : readValidity(exchange, contract, order.tif, amendment.until);
  if ("code" in validity) return validity;
  return { account, lots, priceTicks, disclosedLots, untilDate: validity.untilDate, untilAt: validity.untilAt };
}

function checkRisk(exchange: Exchange, order: Order, { account, lots, priceTicks }: NewTerms): Refusal | null {
  const { contract, side, position } = order;
  const leaving = { side, lots: -order.openLots, priceTicks: order.priceTicks };
  const coming = { side, lots: lots - order.filledLots, priceTicks };
  const { valuePaisa } = contract.risk;
  // The size of an order answers to whoever amends it, and the day's total to whoever entered it.
  const overDealer =
    checkDealer(exchange.dealerLimits.get(exchange.origin.userId), lots > order.lots ? lots * valuePaisa : 0, 0) ??
    checkDealer(exchange.dealerLimits.get(order.enteredBy), 0, (lots - order.lots) * valuePaisa);
  if (overDealer) return overDealer;
  if (account === position.account)
    return checkMoves(exchange, account, [moveOf(account, contract, [leaving, coming])]);
  const left = moveOf(position.account, contract, [leaving]);
  return checkMoves(exchange, account, [moveOf(account, contract, [coming])], {
    account: position.account,
    move: left,
  });
}

function checkNewTerms(exchange: Exchange, order: Order, terms: NewTerms): Refusal | null {
  const { contract, side, tif } = order;
  const { account, priceTicks } = terms;
  if (contract.security) return checkSecurityAmendment(exchange, contract.security, order, terms);
  return (
    checkAccess(account, exchange.origin.userId) ??
    checkSession(exchange, contract, { type: isLimitNow(order) ? "limit" : order.type, tif, minFillLots: 0 }) ??
    checkAuctionSelfTrade(contract, account.owner, { side, priceTicks }) ??
    checkRisk(exchange, order, terms)
  );
}

/** Reg. 9(3)(d)-(e) and 9(4)(d): a smaller quantity requeues too, but a smaller disclosed quantity does not. */
function losesPlace(order: Order, terms: NewTerms): boolean {
  return (
    terms.priceTicks !== order.priceTicks ||
    terms.lots !== order.lots ||
    terms.account !== order.position.account ||
    (order.disclosedLots > 0 && terms.disclosedLots > order.disclosedLots)
  );
}

function setValidityAndSlice(order: Order, terms: NewTerms): void {
  order.untilDate = terms.untilDate;
  order.untilAt = terms.untilAt;
  order.disclosedLots = terms.disclosedLots;
}

function changeInPlace(exchange: Exchange, order: Order, terms: NewTerms): void {
  exchange.timedOrders.remove(order);
  setValidityAndSlice(order, terms);
  exchange.timedOrders.add(order);
  order.level?.resize(order, order.openLots, Math.min(order.shownLots, fullSlice(order)));
}

function takeOutAndChange(exchange: Exchange, order: Order, terms: NewTerms): void {
  untrack(exchange, order);
  setValidityAndSlice(order, terms);
  order.openLots = terms.lots - order.filledLots;
  order.lots = terms.lots;
  order.shownLots = 0;
  order.setPrice(terms.priceTicks);
  order.position = positionIn(terms.account, order.contract);
  order.owner = terms.account.owner;
  track(exchange, order);
}

export function amendOrder(exchange: Exchange, member: string, given: Amendment): Refusal | null {
  const order = orderOf(exchange, member, given.orderId);
  if (!order) return { code: "not-open" };
  const { security } = order.contract;
  const amendment = security || given.yield !== undefined ? readSecurityAmendment(exchange, order, given) : given;
  if ("code" in amendment) return amendment;
  const terms = readNewTerms(exchange, order, amendment);
  if ("code" in terms) return terms;
  const refusal = checkNewTerms(exchange, order, terms);
  if (refusal) return refusal;
  if (security?.rules.newIdOnAmendment) return replaceOrder(exchange, order, terms);

  const requeued = losesPlace(order, terms);
  if (requeued) takeOutAndChange(exchange, order, terms);
  else changeInPlace(exchange, order, terms);
  exchange.changes.order(order);
  exchange.emit({
    type: "order-amended",
    at: exchange.now,
    orderId: order.id,
    member,
    account: terms.account.id,
    symbol: order.contract.symbol,
    lots: order.lots,
    price: order.price,
    disclosedLots: order.disclosedLots,
    shownLots: order.shownLots,
    untilDate: order.untilDate,
    untilAt: order.untilAt,
    requeued,
  });
  if (!requeued) return null;
  if (order.status === "waiting") restOrder(exchange, order);
  else runOrder(exchange, order, 0);
  runElected(exchange);
  return null;
}
