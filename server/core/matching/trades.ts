import type { ContractDay } from "../contracts/contract-day";
import type { TradeParty } from "../events";
import type { Exchange } from "../exchange";
import { TAKA, paisaToTaka } from "../formats/money";
import { reassess } from "../risk/margin";
import { noteTradeAtEdge } from "./bands";
import type { Side } from "./book";
import type { Order } from "./order";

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
  const { position } = order;
  const longBefore = Math.max(position.netLots, 0);
  position.fill(order.side, lots, priceTicks);
  reassess(position);
  exchange.changes.order(order);
  exchange.changes.positions.add(position);
  return Math.max(position.netLots, 0) - longBefore;
}

function partyOf(order: Order): TradeParty {
  const { account } = order.position;
  return { orderId: order.id, account: account.id, member: account.member.id, openLots: order.openLots };
}

function addToStatistics(day: ContractDay, { priceTicks, lots }: Match, valuePaisa: bigint): void {
  day.lastTicks = priceTicks;
  day.highTicks = Math.max(day.highTicks ?? priceTicks, priceTicks);
  day.lowTicks = Math.min(day.lowTicks ?? priceTicks, priceTicks);
  day.tradeCount++;
  day.volumeLots += lots;
  day.turnoverPaisa += valuePaisa;
}

/** Books a match whose lots have already left both orders. */
export function recordTrade(exchange: Exchange, match: Match): void {
  const { buy, sell, priceTicks, lots } = match;
  const { contract } = buy;
  const { day } = contract;
  const valuePaisa = BigInt(Math.abs(priceTicks) * lots * day.tickValuePaisa);
  day.openInterestLots += fill(exchange, buy, match) + fill(exchange, sell, match);
  addToStatistics(day, match, valuePaisa);
  if (day.session !== "closing-trade") {
    day.recent.add(priceTicks, lots, day.session === "regular" ? exchange.now : null);
  }
  exchange.changes.contractDays.add(day);
  exchange.emit({
    type: "trade",
    at: exchange.now,
    tradeId: ++exchange.counters.trade,
    symbol: contract.symbol,
    session: day.session,
    price: day.scale.toPrice(priceTicks),
    lots,
    value: paisaToTaka(valuePaisa),
    currency: TAKA,
    aggressor: match.aggressor,
    buy: partyOf(buy),
    sell: partyOf(sell),
  });
  noteTradeAtEdge(exchange, contract, priceTicks);
}
