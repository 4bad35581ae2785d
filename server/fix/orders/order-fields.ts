// An order in FIX's words.
import { Exact } from "@/server/core/formats/decimals";
import { statusAfter, type OrderType, type TimeInForce } from "@/server/core/matching/order.schema";
import { fixDate, timestamp, type Field } from "../protocol/codec";
import { Tag } from "../protocol/tags";
import type { KnownOrder } from "./known-orders";

export const ExecType = {
  New: "0",
  Cancelled: "4",
  Replaced: "5",
  Rejected: "8",
  Expired: "C",
  Restated: "D",
  Trade: "F",
  TradeCancel: "H",
  Status: "I",
} as const;

export const REJECTED_STATUS = "8";
export const NO_ORDER = "NONE";
/** The TradingSessionID that makes a market order an at-close order, whatever its TimeInForce. */
export const CLOSING_SESSION = "CLOSE";
export const SHORT_SALE = "5";
const AVERAGE_DECIMALS = 8;

const ORDER_TYPE_CODES: Record<OrderType, string> = {
  limit: "2",
  market: "1",
  "market-to-limit": "K",
  stop: "3",
  "stop-limit": "4",
  "market-if-touched": "J",
  "at-close": "1",
  quote: "2",
  transfer: "2",
};

const VALIDITY_CODES: Record<TimeInForce, string> = {
  day: "0",
  gtc: "1",
  opg: "2",
  ioc: "3",
  fok: "4",
  gtd: "6",
  gtt: "6",
};

export function statusOf({ endReason, filledLots, lots }: KnownOrder): string {
  if (filledLots === lots) return "2";
  if (endReason !== null) return statusAfter(endReason) === "expired" ? "C" : "4";
  return filledLots > 0 ? "1" : "0";
}

function averagePrice({ filledValue, filledLots }: KnownOrder): string {
  return filledLots === 0 ? "0" : new Exact(filledValue).div(filledLots).toDecimalPlaces(AVERAGE_DECIMALS).toFixed();
}

export function orderFields(order: KnownOrder, name = order.name): Field[] {
  const { type, tif, untilDate, untilAt, endReason } = order;
  const atClose = type === "at-close";
  return [
    [Tag.OrderID, order.orderId],
    [Tag.ClOrdID, name],
    [Tag.OrdStatus, statusOf(order)],
    [Tag.Account, order.account],
    [Tag.Symbol, order.symbol],
    [Tag.Side, order.short ? SHORT_SALE : order.side === "buy" ? "1" : "2"],
    [Tag.OrderQty, order.lots],
    [Tag.OrdType, ORDER_TYPE_CODES[type]],
    [Tag.Price, order.price],
    [Tag.StopPx, order.trigger],
    [Tag.WorkingIndicator, order.trigger === null || endReason !== null ? null : order.waiting ? "N" : "Y"],
    [Tag.TimeInForce, atClose && tif === "day" ? "7" : VALIDITY_CODES[tif]],
    [Tag.TradingSessionID, atClose ? CLOSING_SESSION : null],
    [Tag.ExpireDate, untilDate && fixDate(untilDate)],
    [Tag.ExpireTime, untilAt && timestamp(untilAt)],
    [Tag.MaxFloor, order.disclosedLots || null],
    [Tag.MinQty, order.minFillLots || null],
    [Tag.LeavesQty, endReason === null ? order.lots - order.filledLots : 0],
    [Tag.CumQty, order.filledLots],
    [Tag.AvgPx, averagePrice(order)],
  ];
}
