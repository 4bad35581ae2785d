// The public state of the market. Nothing here names a member or a client.
import type { Hours, Session, TimedSession } from "../calendar/calendar.schema";
import type { Contract } from "../contracts/contract";
import { lastTradingDay } from "../contracts/expiry";
import type { Exchange, Mode } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { auctionPrice } from "../matching/auction";
import { bandOf } from "../matching/bands";
import type { Ladder } from "../matching/book";
import type { ClosingMethod } from "../matching/closing-price";
import type { Order } from "../matching/order";
import { hoursToday, nextSession } from "../matching/timetable";
import { liveContract } from "../matching/validation";
import type { Right } from "../options/black76";

export interface DepthLevel {
  price: string;
  /** Visible lots only. */
  lots: number;
  orders: number;
}

export interface Depth {
  symbol: string;
  bids: DepthLevel[];
  asks: DepthLevel[];
  /** At-close orders waiting for the other side, or market orders in the auction. */
  unpricedBuyLots: number;
  unpricedSellLots: number;
}

export interface ContractQuote {
  symbol: string;
  commodity: string;
  commodityName: string;
  expiry: string;
  /** Whether it is settled by delivery. */
  delivered: boolean;
  tick: string;
  /** Taka that one lot gains when the price rises by a tick. */
  tickValue: string;
  /** What one more lot holds on each side. Buying an option holds its premium instead. */
  lotMargin: { long: string | null; short: string };
  option: { underlying: string; right: Right; strike: string } | null;
  session: Session;
  nextSession: { session: TimedSession; at: number } | null;
  hours: Hours | null;
  /** The contract's own halt. The market's is on the market. */
  haltReason: string | null;
  band: { low: string; high: string } | null;
  bandWidensAt: number | null;
  /** What the exchange has added to both edges today. */
  relaxedPercent: string;
  bid: DepthLevel | null;
  ask: DepthLevel | null;
  /** During the opening auction: where it would uncross now. */
  indicative: { price: string; lots: number; imbalanceLots: number } | null;
  previousClose: string;
  open: string | null;
  high: string | null;
  low: string | null;
  last: string | null;
  close: string | null;
  closingMethod: ClosingMethod | null;
  volumeLots: number;
  turnover: string;
  openInterestLots: number;
}

export interface Market {
  mode: Mode;
  date: string;
  nextDate: string;
  now: number;
  haltReason: string | null;
  contracts: ContractQuote[];
}

function levelsOf({ day }: Contract, ladder: Ladder<Order>, count: number): DepthLevel[] {
  const levels: DepthLevel[] = [];
  for (const level of ladder.levels()) {
    levels.push({ price: day.scale.toPrice(level.priceTicks), lots: level.shownLots, orders: level.orderCount });
    if (levels.length === count) break;
  }
  return levels;
}

function indicativeOf(contract: Contract): ContractQuote["indicative"] {
  const point = contract.day.session === "opening-auction" ? auctionPrice(contract) : null;
  return (
    point && {
      price: contract.day.scale.toPrice(point.priceTicks),
      lots: point.lots,
      imbalanceLots: point.imbalanceLots,
    }
  );
}

function quoteOf(exchange: Exchange, contract: Contract): ContractQuote {
  const { spec, day, book, risk } = contract;
  const { scale } = day;
  return {
    symbol: contract.symbol,
    commodity: spec.commodity,
    commodityName: spec.commodityName,
    expiry: lastTradingDay(exchange, spec),
    delivered: spec.delivery !== null,
    tick: scale.tick,
    tickValue: paisaToTaka(day.tickValuePaisa),
    lotMargin: { long: spec.option ? null : paisaToTaka(risk.longPaisa), short: paisaToTaka(risk.shortPaisa) },
    option: spec.option && { underlying: spec.option.underlying, right: spec.option.right, strike: spec.option.strike },
    session: day.session,
    nextSession: nextSession(exchange, contract),
    hours: hoursToday(exchange, contract),
    haltReason: contract.haltReason,
    band: bandOf(contract),
    bandWidensAt: day.bandWidensAt,
    relaxedPercent: day.relaxedPercent,
    bid: levelsOf(contract, book.bids, 1)[0] ?? null,
    ask: levelsOf(contract, book.asks, 1)[0] ?? null,
    indicative: indicativeOf(contract),
    previousClose: scale.toPrice(day.baseTicks),
    open: scale.toPriceOrNull(day.openTicks),
    high: scale.toPriceOrNull(day.highTicks),
    low: scale.toPriceOrNull(day.lowTicks),
    last: scale.toPriceOrNull(day.lastTicks),
    close: scale.toPriceOrNull(day.closeTicks),
    closingMethod: day.closingMethod,
    volumeLots: day.volumeLots,
    turnover: paisaToTaka(day.turnoverPaisa),
    openInterestLots: day.openInterestLots,
  };
}

export function marketView(exchange: Exchange): Market {
  const { mode, date, now, haltReason } = exchange;
  const contracts = exchange.liveContracts().map((contract) => quoteOf(exchange, contract));
  return { mode, date, nextDate: exchange.calendar.nextTradingDay(date), now, haltReason, contracts };
}

/** With `levels` null, the whole book. */
export function depthView(exchange: Exchange, symbol: string, levels: number | null): Depth | null {
  const contract = liveContract(exchange, symbol);
  if (!contract) return null;
  return {
    symbol,
    bids: levelsOf(contract, contract.book.bids, levels ?? Infinity),
    asks: levelsOf(contract, contract.book.asks, levels ?? Infinity),
    unpricedBuyLots: contract.unpriced.bids.best?.shownLots ?? 0,
    unpricedSellLots: contract.unpriced.asks.best?.shownLots ?? 0,
  };
}
