// The public state of the market. Nothing here names a member or a client.
import type { Hours, Session, TimedSession } from "../calendar/calendar.schema";
import type { Contract } from "../contracts/contract";
import { lastTradingDay } from "../contracts/expiry";
import type { Exchange, Mode } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { auctionPrice } from "../matching/auction";
import { bandOf } from "../matching/bands";
import type { Ladder, Side } from "../matching/book";
import type { ClosingMethod } from "../matching/closing-price";
import type { Order } from "../matching/order";
import { hoursToday, nextSession } from "../matching/timetable";
import { tradedContract } from "../matching/validation";
import type { Right } from "../options/black76";
import { isBookHidden, securityFactsOf, type SecurityFacts } from "../securities/views/quotes";
import { indexOf } from "../securities/share-index";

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
  /** Only for a security, whose `commodity` is its own symbol and whose `expiry` is its maturity, or far off. */
  security?: SecurityFacts;
}

export interface Market {
  mode: Mode;
  date: string;
  nextDate: string;
  now: number;
  haltReason: string | null;
  contracts: ContractQuote[];
  /** Only where the exchange has a securities market. Each quote is of a security's main board. */
  securities?: { indexName: string; index: string | null; previousIndex: string | null; quotes: ContractQuote[] };
}

/** Colombo rules 3, 6.5 and 7.14: how much of a book the market may see. */
function visibleLevels(contract: Contract): number {
  if (isBookHidden(contract)) return 0;
  return contract.board === "block" ? 1 : Infinity;
}

function levelsOf(contract: Contract, ladder: Ladder<Order>, count: number): DepthLevel[] {
  const levels: DepthLevel[] = [];
  const most = Math.min(count, visibleLevels(contract));
  for (const level of ladder.levels()) {
    if (levels.length === most) break;
    levels.push({
      price: contract.day.scale.toPrice(level.priceTicks),
      lots: level.shownLots,
      orders: level.orderCount,
    });
  }
  return levels;
}

function indicativeOf(contract: Contract): ContractQuote["indicative"] {
  const point =
    contract.day.session === "opening-auction" && visibleLevels(contract) > 0 ? auctionPrice(contract) : null;
  return (
    point && {
      price: contract.day.scale.toPrice(point.priceTicks),
      lots: point.lots,
      imbalanceLots: point.imbalanceLots,
    }
  );
}

export function quoteOf(exchange: Exchange, contract: Contract): ContractQuote {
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
    ...(contract.security && securityFactsOf(exchange, contract.security, contract)),
  };
}

export function marketView(exchange: Exchange): Market {
  const { mode, date, now, haltReason } = exchange;
  const contracts = exchange.liveContracts().map((contract) => quoteOf(exchange, contract));
  const market = { mode, date, nextDate: exchange.calendar.nextTradingDay(date), now, haltReason, contracts };
  const { securities } = exchange;
  if (!securities.isOpen) return market;
  const index = {
    indexName: securities.rules.indexName,
    index: indexOf(securities),
    previousIndex: indexOf(securities, "previous-close"),
  };
  return {
    ...market,
    securities: { ...index, quotes: securities.mainBoards().map((main) => quoteOf(exchange, main)) },
  };
}

/** With `levels` null, the whole book. */
export function depthView(exchange: Exchange, symbol: string, levels: number | null): Depth | null {
  const contract = tradedContract(exchange, symbol);
  if (!contract) return null;
  const unpricedLots = (side: Side) =>
    visibleLevels(contract) > 0 ? (contract.unpriced.own(side).best?.shownLots ?? 0) : 0;
  return {
    symbol,
    bids: levelsOf(contract, contract.book.bids, levels ?? Infinity),
    asks: levelsOf(contract, contract.book.asks, levels ?? Infinity),
    unpricedBuyLots: unpricedLots("buy"),
    unpricedSellLots: unpricedLots("sell"),
  };
}
