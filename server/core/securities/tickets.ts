// Reads a ticket for a security into the terms of an order.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { instantOf } from "../formats/time";
import type { OrderTerms } from "../matching/order";
import type { Ticket } from "../matching/order.schema";
import { readTerms, type OrderRequest } from "../matching/validation";
import type { Refusal } from "../refusal";
import { settlementDateOf } from "./clearing/bargain";
import { priceAtYield } from "./debt";
import { orderExtrasSchema, type OrderExtras } from "./order.schema";
import type { SecuritiesOrderReason } from "./refusal";
import type { Security } from "./security";

export const bad = (reason: SecuritiesOrderReason): Refusal => ({ code: "bad-order", reason });

/** Colombo 2.1: the price on the nearest tick. */
export function priceOfYield(
  exchange: Exchange,
  contract: Contract,
  percent: string,
  settleOn?: string,
): string | Refusal {
  const debt = contract.security?.terms.debt;
  if (!debt) return bad("yield-not-taken");
  const price = priceAtYield(debt, settleOn ?? settlementDateOf(exchange, contract), percent).toFixed(12);
  const { scale, ceilingTicks } = contract.day;
  return scale.toPrice(Math.min(scale.nearestTicks(price), ceilingTicks + 1));
}

function readProtection(
  security: Security,
  { day }: Contract,
  { type, securities }: Ticket,
): number | undefined | Refusal {
  const unpriced = type === "market" || type === "market-to-limit" || type === "stop";
  const needed = unpriced && security.rules.marketProtection === null;
  const amount = securities?.protection;
  if (amount === undefined || amount.startsWith("-"))
    return needed ? bad("protection-needed") : amount === undefined ? undefined : bad("protection-not-taken");
  if (!needed) return bad("protection-not-taken");
  const ticks = day.scale.toTicks(amount);
  return ticks === null ? { code: "tick", tick: day.scale.tick } : Math.min(ticks, day.ceilingTicks);
}

/** 1998 7.2: a market order that neither fills nor kills has its rest converted. 7.5: a stop loss becomes a limit order. */
function withProtection(terms: OrderTerms, { day }: Contract, protectionTicks: number): OrderTerms | Refusal {
  const { type, tif, side, triggerTicks, minFillLots } = terms;
  if (triggerTicks !== null) {
    const limitTicks = triggerTicks + (side === "buy" ? protectionTicks : -protectionTicks);
    return {
      ...terms,
      type: "stop-limit",
      priceTicks: Math.min(Math.max(limitTicks, day.lowLimitTicks), day.highLimitTicks),
    };
  }
  if (tif !== "ioc" && tif !== "fok") return { ...terms, type: "market-to-limit" };
  return minFillLots > 0 ? bad("one-market-type") : { ...terms, type };
}

/** Colombo 1.4.2.3: an order that would expire before the auction takes part in it, and ends with it. */
function lastingToAuction(exchange: Exchange, { day, timetable, spec }: Contract, terms: OrderTerms): OrderTerms {
  const auctionAt = timetable?.[1] ?? instantOf(exchange.date, spec.hours["open-price"]);
  const early = day.session === "opening-auction" && terms.untilAt !== null && terms.untilAt <= auctionAt;
  return early ? { ...terms, tif: "opg", untilAt: null } : terms;
}

export function readSecurityTerms(
  exchange: Exchange,
  security: Security,
  contract: Contract,
  ticket: Ticket,
): OrderTerms | Refusal {
  const { yield: percent, protection, ...given } = ticket.securities ?? {};
  const request: OrderRequest = { ...ticket };
  if (percent !== undefined) {
    const price =
      ticket.price === undefined ? priceOfYield(exchange, contract, percent, given.settleOn) : bad("yield-not-taken");
    if (typeof price !== "string") return price;
    request.price = price;
  }
  const plain = readTerms(exchange, contract, request);
  if ("code" in plain) return plain;
  const protectionTicks = readProtection(security, contract, ticket);
  if (typeof protectionTicks === "object") return protectionTicks;
  const terms = protectionTicks === undefined ? plain : withProtection(plain, contract, protectionTicks);
  if ("code" in terms) return terms;
  const bound = contract.board === "block";
  const fields = Object.entries({ ...given, protectionTicks, bound }).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  const extras: OrderExtras | undefined =
    fields.length > 0 ? orderExtrasSchema.parse(Object.fromEntries(fields)) : undefined;
  return { ...lastingToAuction(exchange, contract, terms), extras };
}
