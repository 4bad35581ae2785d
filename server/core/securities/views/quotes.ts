// What a security adds to a contract's quote, and to a ticket's preview.
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import type { CheckedTicket } from "../../matching/entry";
import type { Ticket } from "../../matching/order.schema";
import { readValidity } from "../../matching/validation";
import { isBoardOpen } from "../boards/checks";
import { settlementDateOf } from "../clearing/bargain";
import { accruedPaisa, yieldAtPrice } from "../debt";
import { limitPercentOf } from "../price-limits";
import type { SecurityBoard } from "../rules.schema";
import type { Security } from "../security";
import type { Currency, Debt, SecurityTerms } from "../security.schema";
import { shortSellingIn } from "../short-selling";
import { priceOfYield } from "../tickets";

export interface SecurityFacts {
  kind: SecurityTerms["kind"];
  sector: string;
  currency: Currency;
  marketLot: number;
  debt: Debt | null;
  /** Those that are open today. */
  boards: SecurityBoard[];
  shortSelling: ReturnType<typeof shortSellingIn>;
  /** Whether a market order or a stop loss must say how far it may go. */
  takesProtection: boolean;
  takesClosingOrders: boolean;
  /** Whether an amendment ends the order and begins another. Only then may it change the client or the validity. */
  newIdOnAmendment: boolean;
  /** How far past the best price a market order may go, where the order does not say. */
  protectionPercent: string | null;
  bookHidden: boolean;
  /** When a circuit breaker's halt ends. */
  resumesAt: number | null;
}

/** Colombo 3 and 6.5. */
export function isBookHidden({ security, board, day }: Contract): boolean {
  if (board === "crossing") return true;
  return board === "book" && day.session === "opening-auction" && security?.rules.hiddenPreOpen === true;
}

export function securityFactsOf(exchange: Exchange, security: Security, contract: Contract) {
  const [{ rules }, { day }] = [security, contract];
  const { kind, sector, currency, marketLot, debt } = security.terms;
  const facts: SecurityFacts = {
    ...{ kind, sector, currency, marketLot, debt },
    boards: [...security.boards.keys()].filter((board) => isBoardOpen(exchange, security, board)),
    shortSelling: shortSellingIn(security),
    takesProtection: rules.marketProtection === null,
    takesClosingOrders: rules.closingOrders,
    newIdOnAmendment: rules.newIdOnAmendment,
    protectionPercent: rules.marketProtection,
    bookHidden: isBookHidden(contract),
    resumesAt: security.listing.resumesAt,
  };
  const band = { low: day.scale.toPrice(day.lowLimitTicks), high: day.scale.toPrice(day.highLimitTicks) };
  return { security: facts, band: limitPercentOf(security) === null ? null : band };
}

export interface SecurityPreview {
  currency: Currency;
  settlesOn: string;
  /** What the account could sell, unsettled purchases included. */
  freeLots: number;
  /** The last day of a good-till-cancelled order. */
  untilDate: string | null;
  /** For debt. The value has the interest in it. */
  accrued: string | null;
  yield: string | null;
}

/** A debt security's or a share's price, yield and settlement value on one board. */
export function dealFigures(
  exchange: Exchange,
  security: Security,
  contract: Contract,
  ticks: number,
  lots: number,
  settleOn?: string,
) {
  const { debt, currency } = security.terms;
  const { scale, tickValuePaisa } = contract.day;
  const settlesOn = settleOn ?? settlementDateOf(exchange, contract);
  const [price, interest] = [scale.toPrice(ticks), accruedPaisa(debt, settlesOn, lots)];
  return {
    ...{ price, currency, settlesOn },
    value: paisaToTaka(BigInt(ticks) * BigInt(lots) * BigInt(tickValuePaisa) + interest),
    accrued: debt && paisaToTaka(interest),
    yield: debt && yieldAtPrice(debt, settlesOn, price),
  };
}

export function previewSecurityOrder(
  exchange: Exchange,
  security: Security,
  { account, contract }: Omit<CheckedTicket, "terms">,
  ticket: Ticket,
  likelyTicks: number,
) {
  const { yield: percent, settleOn } = ticket.securities ?? {};
  const byYield = percent === undefined ? null : priceOfYield(exchange, contract, percent, settleOn);
  // The likely price of an order that names none would give a hidden book away.
  const blind = isBookHidden(contract) && (ticket.price ?? ticket.trigger) === undefined;
  const likely = blind ? contract.day.markTicks : likelyTicks;
  const asked = typeof byYield === "string" ? contract.day.scale.nearestTicks(byYield) : likely;
  const ticks = Math.min(Math.max(asked, 1), contract.day.ceilingTicks);
  const { price, value, ...figures } = dealFigures(exchange, security, contract, ticks, ticket.lots, settleOn);
  const validity = ticket.tif === "gtc" ? readValidity(exchange, contract, "gtc", undefined) : null;
  const preview: SecurityPreview = {
    ...figures,
    freeLots: Math.max(security.freeLotsOf(account, true), 0),
    untilDate: validity && "untilDate" in validity ? validity.untilDate : null,
  };
  const free = paisaToTaka(exchange.ledger.paisaOf("securities-account", account.id, figures.currency));
  return { price, value, margin: "0.00", free, security: preview };
}
