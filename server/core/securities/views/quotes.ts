// What a security adds to a contract's quote, and to a ticket's preview.
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import type { CheckedTicket } from "../../matching/entry";
import type { Ticket } from "../../matching/order.schema";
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
}

export function securityFactsOf(exchange: Exchange, security: Security, { day }: Contract) {
  const { rules } = security;
  const { kind, sector, currency, marketLot, debt } = security.terms;
  const facts: SecurityFacts = {
    ...{ kind, sector, currency, marketLot, debt },
    boards: [...security.boards.keys()].filter((board) => isBoardOpen(exchange, security, board)),
    shortSelling: shortSellingIn(security),
    takesProtection: rules.marketProtection === null,
    takesClosingOrders: rules.closingOrders,
    newIdOnAmendment: rules.newIdOnAmendment,
  };
  const band = { low: day.scale.toPrice(day.lowLimitTicks), high: day.scale.toPrice(day.highLimitTicks) };
  return { security: facts, band: limitPercentOf(security) === null ? null : band };
}

export interface SecurityPreview {
  currency: Currency;
  settlesOn: string;
  /** What the account could sell, unsettled purchases included. */
  freeLots: number;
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
  const asked = typeof byYield === "string" ? contract.day.scale.nearestTicks(byYield) : likelyTicks;
  const ticks = Math.min(Math.max(asked, 1), contract.day.ceilingTicks);
  const { price, value, ...figures } = dealFigures(exchange, security, contract, ticks, ticket.lots, settleOn);
  const preview: SecurityPreview = { ...figures, freeLots: Math.max(security.freeLotsOf(account, true), 0) };
  const free = paisaToTaka(exchange.ledger.paisaOf("securities-account", account.id, figures.currency));
  return { price, value, margin: "0.00", free, security: preview };
}
