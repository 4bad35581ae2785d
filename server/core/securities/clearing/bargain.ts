// A trade in a security, from its making until it has settled.
import { assert } from "../../assert";
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { divideToNearest, plainDecimal } from "../../formats/decimals";
import { TAKA } from "../../formats/money";
import type { Match } from "../../matching/trades";
import { callOn } from "../boards/matching";
import { accruedPaisa } from "../debt";
import type { Consortium } from "../order.schema";
import { checkBreaker } from "../price-limits";
import { investorOf } from "../register";
import type { SecurityBoard } from "../rules.schema";
import type { Holding, Security } from "../security";
import type { Currency } from "../security.schema";
import type { BargainStatus } from "./bargain.schema";

export interface Bargain {
  tradeId: number;
  board: SecurityBoard;
  date: string;
  at: number;
  dueOn: string;
  buyer: Holding;
  seller: Holding;
  currency: Currency;
  price: string;
  lots: number;
  /** What the buyer pays, and the accrued interest in that. */
  valuePaisa: bigint;
  accruedPaisa: bigint;
  short: boolean;
  direct: boolean;
  /** TREC 3: a foreigner's sale is exposure too. */
  foreignSale: boolean;
  /** Who the lots go on to once they are all delivered. */
  consortium: Consortium | null;
  deliveredLots: number;
  status: BargainStatus;
  endedOn: string | null;
}

export const owedLots = ({ lots, deliveredLots }: Bargain) => lots - deliveredLots;

/** The money for so many more lots, such that the parts add up to the whole. */
export function paisaFor({ valuePaisa, lots, deliveredLots }: Bargain, moreLots: number): bigint {
  const paidFor = (count: number) => divideToNearest(valuePaisa * BigInt(count), BigInt(lots));
  return paidFor(deliveredLots + moreLots) - paidFor(deliveredLots);
}

/** What is bought in is owed already, and settles the same day. */
export function settlementDateOf({ calendar, date }: Exchange, { board, security }: Contract): string {
  assert(security, "only a security's trades settle so");
  const usualDays = board === "spot" || board === "tom" ? 1 : security.terms.settlementDays;
  return calendar.addTradingDays(date, board === "buy-in" ? 0 : usualDays);
}

/** Adds a trade to its brokers' totals for the day, or takes it off. */
export function countInTotals({ securities }: Exchange, bargain: Bargain, sign: 1n | -1n): void {
  if (bargain.currency !== TAKA) return;
  const paisa = sign * bargain.valuePaisa;
  const [buyer, seller] = [bargain.buyer.account.member, bargain.seller.account.member];
  securities.totalsOf(buyer).boughtPaisa += paisa;
  securities.totalsOf(seller).soldPaisa += paisa;
  securities.toReview.add(buyer).add(seller);
  if (bargain.direct) return;
  securities.totalsOf(buyer).exposurePaisa += paisa;
  if (bargain.foreignSale) securities.totalsOf(seller).exposurePaisa += paisa;
}

export function addPending({ buyer, seller }: Bargain, lots: number): void {
  buyer.pendingInLots += lots;
  seller.pendingOutLots += lots;
  buyer.recount();
  seller.recount();
}

export function endBargain(exchange: Exchange, bargain: Bargain, status: Exclude<BargainStatus, "pending">): void {
  addPending(bargain, 0 - owedLots(bargain));
  exchange.securities.bargains.delete(bargain.tradeId);
  exchange.changes.bargains.add(Object.assign(bargain, { status, endedOn: exchange.date }));
}

/** Follows the trade that has just been announced. */
export function strikeBargain(exchange: Exchange, security: Security, { buy, sell, lots, priceTicks }: Match): void {
  const { contract } = buy;
  const { board, day } = contract;
  const { debt, currency } = security.terms;
  const dueOn = buy.extras?.settleOn ?? settlementDateOf(exchange, contract);
  const accrued = accruedPaisa(debt, dueOn, lots);
  const call = board === "block" ? callOn(exchange, security, board) : undefined;
  const bargain: Bargain = {
    ...{ tradeId: exchange.counters.trade, board, date: exchange.date, at: exchange.now, dueOn, currency, lots },
    buyer: security.holdingOf(buy.position.account),
    seller: security.holdingOf(sell.position.account),
    price: plainDecimal(day.scale.toPrice(priceTicks)),
    valuePaisa: BigInt(priceTicks * lots * day.tickValuePaisa) + accrued,
    accruedPaisa: accrued,
    short: sell.extras?.short ?? false,
    direct: buy.extras?.direct ?? false,
    foreignSale: investorOf(exchange, sell.position.account).foreign,
    consortium: (call?.side === "buy" ? call.consortium : buy.extras?.consortium) ?? null,
    ...{ deliveredLots: 0, status: "pending", endedOn: null },
  };
  exchange.securities.bargains.set(bargain.tradeId, bargain);
  exchange.changes.bargains.add(bargain);
  addPending(bargain, lots);
  countInTotals(exchange, bargain, 1n);
  if (board === "book") checkBreaker(exchange, security, priceTicks);
}
