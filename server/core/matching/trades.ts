import { awaitCustodian } from "../clearing/back-office/custody-trades";
import type { Contract } from "../contracts/contract";
import type { Board, TradeParty } from "../events";
import type { Exchange } from "../exchange";
import { paisaToTaka, TAKA } from "../formats/money";
import { reassessHolding } from "../risk/margin";
import { noteTradeAtEdge } from "./bands";
import type { Side } from "./book";
import { noteLaunchTrade } from "./launch-day";
import type { Order } from "./order";
import { strikeBargain } from "../securities/clearing/bargain";

export interface Match {
  buy: Order;
  sell: Order;
  priceTicks: number;
  lots: number;
  /** Null in an auction. */
  aggressor: Side | null;
}

/** Moves traded lots from an order into its position, and returns how that changed the position's long lots. */
function fill(exchange: Exchange, order: Order, { lots, priceTicks }: Match): number {
  const { position, contract } = order;
  const longBefore = Math.max(position.netLots, 0);
  position.fill(order, lots, priceTicks);
  reassessHolding(exchange, position);
  exchange.changes.order(order);
  if (!position.holding) exchange.changes.positions.add(position);
  const dealer = exchange.dealerLimits.get(order.enteredBy);
  if (dealer) {
    dealer.addOpenLots(contract, -lots);
    dealer.tradedPaisa += lots * contract.risk.valuePaisa;
    exchange.changes.dealerLimits.add(dealer);
  }
  return Math.max(position.netLots, 0) - longBefore;
}

function partyOf(order: Order): TradeParty {
  const { account } = order.position;
  return { orderId: order.id, account: account.id, member: account.member.id, openLots: order.openLots };
}

function addToStatistics(
  exchange: Exchange,
  { day, security }: Contract,
  { priceTicks, lots }: Match,
  valuePaisa: bigint,
): void {
  day.lastTicks = priceTicks;
  day.highTicks = Math.max(day.highTicks ?? priceTicks, priceTicks);
  day.lowTicks = Math.min(day.lowTicks ?? priceTicks, priceTicks);
  day.tradeCount++;
  day.volumeLots += lots;
  day.valueTicks += BigInt(priceTicks * lots);
  day.turnoverPaisa += valuePaisa;
  day.openTicks ??= priceTicks;
  if (day.closeTicks !== null) return;
  const hourly = security?.rules.closingMethod === "hourly";
  day.recent.add(priceTicks, lots, hourly || day.session === "regular" ? exchange.now : null);
  noteLaunchTrade(exchange, day);
}

/**
 * Books a match whose lots have already left both orders. Only a trade in the book makes a price. Each board of a
 * security keeps statistics of its own, so a trade on one touches no other's.
 */
export function recordTrade(exchange: Exchange, match: Match, board: Board = match.buy.contract.board): void {
  const { buy, sell, priceTicks, lots } = match;
  const { contract } = buy;
  const { day, security } = contract;
  const valuePaisa = BigInt(Math.abs(priceTicks) * lots * day.tickValuePaisa);
  if (board === "book" || security) addToStatistics(exchange, contract, match, valuePaisa);
  if (!security && (board === "book" || board === "position-auction")) {
    for (const order of [buy, sell]) {
      order.position.noteDealing(order, lots, Number(valuePaisa), order.side !== match.aggressor);
    }
  }
  day.openInterestLots += fill(exchange, buy, match) + fill(exchange, sell, match);
  exchange.changes.contractDays.add(day);
  exchange.emit({
    type: "trade",
    at: exchange.now,
    tradeId: ++exchange.counters.trade,
    symbol: contract.symbol,
    board,
    session: day.session,
    price: day.scale.toPrice(priceTicks),
    lots,
    value: paisaToTaka(valuePaisa),
    currency: security?.terms.currency ?? TAKA,
    aggressor: match.aggressor,
    buy: partyOf(buy),
    sell: partyOf(sell),
  });
  if (security) return strikeBargain(exchange, security, match);
  if (board !== "book") return;
  exchange.traded.add(contract);
  awaitCustodian(exchange, buy, lots, priceTicks);
  awaitCustodian(exchange, sell, lots, priceTicks);
  noteTradeAtEdge(exchange, contract, priceTicks);
}
