// 1998 10.1 and Colombo 12.2: changing a live order for a security.
import { positionIn } from "../clearing/position";
import type { Exchange } from "../exchange";
import { isLimitNow, type NewTerms } from "../matching/amend";
import { startOrder } from "../matching/entry";
import type { Order, OrderTerms } from "../matching/order";
import { acceptOrder, endOrder } from "../matching/order-life";
import type { Amendment } from "../matching/order.schema";
import type { Refusal } from "../refusal";
import { checkSecurityOrder } from "./checks";
import type { Security } from "./security";
import { bad, priceOfYield } from "./tickets";

/** Puts a yield as its price. */
export function readSecurityAmendment(
  exchange: Exchange,
  { contract, extras, position, untilDate }: Order,
  given: Amendment,
): Amendment | Refusal {
  const beyondPriceAndSize =
    (given.account ?? position.account.id) !== position.account.id || (given.until ?? untilDate) !== untilDate;
  if (beyondPriceAndSize && contract.security?.rules.newIdOnAmendment === false) return bad("field-not-amended");
  if (given.yield === undefined) return given;
  const price =
    given.price === undefined
      ? priceOfYield(exchange, contract, given.yield, extras?.settleOn)
      : bad("yield-not-taken");
  return typeof price === "string" ? { ...given, price } : price;
}

/** What is left of the order, on its new terms. */
function restOf(order: Order, { lots, priceTicks, disclosedLots, untilDate, untilAt }: NewTerms): OrderTerms {
  const { side, tif, extras } = order;
  const waiting = order.status === "waiting";
  return {
    ...{ side, tif, extras, priceTicks, untilDate, untilAt, disclosedLots },
    type: isLimitNow(order) ? "limit" : order.type,
    lots: lots - order.filledLots,
    triggerTicks: waiting ? order.triggerTicks : null,
    minFillLots: waiting ? Math.min(order.minFillLots, lots) : 0,
  };
}

export function checkSecurityAmendment(
  exchange: Exchange,
  security: Security,
  order: Order,
  terms: NewTerms,
): Refusal | null {
  const proposal = {
    security,
    contract: order.contract,
    account: terms.account,
    terms: restOf(order, terms),
    replaced: order,
  };
  return checkSecurityOrder(exchange, exchange.origin.userId, proposal);
}

/** The amended order is a new one, with a new id and time. It is for what was still open. */
export function replaceOrder(exchange: Exchange, order: Order, terms: NewTerms): null {
  const rest = restOf(order, terms);
  endOrder(exchange, order, "replaced");
  // It keeps its reference, by which a broker's system knows it and a lost connection cancels it.
  const origin = { userId: exchange.origin.userId, key: order.reference };
  startOrder(exchange, acceptOrder(exchange, positionIn(terms.account, order.contract), rest, origin, order));
  return null;
}
