import type { Position } from "../clearing/position";
import type { Board } from "../events";
import type { Exchange, Origin } from "../exchange";
import type { Side } from "./book";
import type { OrderTerms } from "./order";
import { acceptOrder, endOrder } from "./order-life";
import type { OrderType } from "./order.schema";
import { recordTrade } from "./trades";

export function immediateTerms(type: OrderType, side: Side, lots: number, priceTicks: number | null): OrderTerms {
  return {
    side,
    type,
    tif: "ioc",
    lots,
    priceTicks,
    triggerTicks: null,
    disclosedLots: 0,
    minFillLots: 0,
    untilDate: null,
    untilAt: null,
  };
}

export interface Transfer {
  from: Position;
  to: Position;
  /** Whether `from` sells. By default it does whichever makes it smaller. */
  selling?: boolean;
  lots: number;
  priceTicks: number;
  board: Exclude<Board, "book">;
  /** Who asked for the lots, if anyone did. */
  taker?: Origin;
}

/** A trade made off the book. Each side gets an order, so that it has its history like any other trade. */
export function transferLots(exchange: Exchange, transfer: Transfer): void {
  const { from, to, selling = from.netLots > 0, lots, priceTicks, board, taker } = transfer;
  const giver = acceptOrder(exchange, from, immediateTerms("transfer", selling ? "sell" : "buy", lots, priceTicks));
  const receiver = acceptOrder(
    exchange,
    to,
    immediateTerms("transfer", selling ? "buy" : "sell", lots, priceTicks),
    taker,
  );
  giver.openLots = receiver.openLots = 0;
  const [buy, sell] = selling ? [receiver, giver] : [giver, receiver];
  recordTrade(exchange, { buy, sell, priceTicks, lots, aggressor: null }, board);
  for (const order of [buy, sell]) endOrder(exchange, order, "filled");
}
