// Why a request was not carried out, and the message that says so for each kind of request.
import { randomUUID } from "node:crypto";
import { refusalText } from "@/components/messages/refusal-words";
import { english } from "@/components/messages/translator";
import type { AnyRefusal } from "@/server/office/refused";
import type { Field } from "../protocol/codec";
import type { Message } from "../protocol/message";
import type { Outbox } from "../protocol/outbox";
import { Tag, Type } from "../protocol/tags";
import type { KnownOrder } from "./known-orders";
import { ExecType, NO_ORDER, orderFields, REJECTED_STATUS, statusOf } from "./order-fields";

type Code = AnyRefusal["code"] | "invalid" | "unsupported" | "unknown-order" | "rate-limit" | "queue-full";

export class Trouble extends Error {
  constructor(
    readonly code: Code,
    text: string,
  ) {
    super(`${code}: ${text}`);
  }

  static of(refusal: AnyRefusal): Trouble {
    return new Trouble(refusal.code, refusalText(english, refusal).replaceAll("৳", "Tk "));
  }
}

const OTHER = 99;

const ORDER_REASONS: Partial<Record<Code, number>> = {
  "unknown-contract": 1,
  session: 2,
  halted: 2,
  "max-order": 3,
  "client-margin": 3,
  "client-limit": 3,
  "member-margin": 3,
  "dealer-limit": 3,
  "position-limit": 3,
  "unknown-order": 5,
  duplicate: 6,
  "bad-order": 11,
  unsupported: 11,
  quantity: 13,
  disclosed: 13,
  "unknown-account": 15,
};

const CANCEL_REASONS: Partial<Record<Code, number>> = { "not-open": 0, "unknown-order": 1, duplicate: 6 };

const QUOTE_REASONS: Partial<Record<Code, number>> = {
  "unknown-contract": 1,
  session: 2,
  halted: 2,
  "max-order": 3,
  "client-margin": 3,
  "member-margin": 3,
  "position-limit": 3,
  duplicate: 6,
  tick: 8,
  "price-band": 8,
  "not-market-maker": 9,
};

/** A report's required fields, where there is no order to take them from. */
export function noOrderFields(message: Message): Field[] {
  return [
    [Tag.OrderID, NO_ORDER],
    [Tag.OrdStatus, REJECTED_STATUS],
    [Tag.ClOrdID, message.peek(Tag.ClOrdID)],
    [Tag.Account, message.peek(Tag.Account)],
    [Tag.Symbol, message.peek(Tag.Symbol) ?? "[N/A]"],
    // 7 is "undisclosed".
    [Tag.Side, message.peek(Tag.Side) ?? "7"],
    [Tag.LeavesQty, 0],
    [Tag.CumQty, 0],
    [Tag.AvgPx, 0],
  ];
}

/** `order` is the one that the request is about, or whose ClOrdID it repeats. */
export function refuse(outbox: Outbox, message: Message, { code, message: text }: Trouble, order: KnownOrder | null) {
  switch (message.type) {
    case Type.NewOrderSingle:
      return outbox.send(Type.ExecutionReport, [
        [Tag.ExecID, randomUUID()],
        [Tag.ExecType, ExecType.Rejected],
        ...(order ? orderFields(order, message.peek(Tag.ClOrdID)) : noOrderFields(message)),
        [Tag.OrdRejReason, ORDER_REASONS[code] ?? OTHER],
        [Tag.Text, text],
      ]);
    case Type.OrderMassCancelRequest:
      return outbox.send(Type.OrderMassCancelReport, [
        [Tag.ClOrdID, message.peek(Tag.ClOrdID)],
        [Tag.OrderID, NO_ORDER],
        [Tag.MassCancelRequestType, message.peek(Tag.MassCancelRequestType)],
        [Tag.MassCancelResponse, 0],
        // The field is one character, so its value for "other", 99, cannot be sent.
        [Tag.MassCancelRejectReason, code === "unsupported" ? 0 : null],
        [Tag.Text, text],
      ]);
    case Type.MassQuote:
    case Type.QuoteCancel:
      return outbox.send(Type.MassQuoteAcknowledgement, [
        [Tag.QuoteID, message.peek(Tag.QuoteID)],
        [Tag.QuoteStatus, 5],
        [Tag.QuoteRejectReason, QUOTE_REASONS[code] ?? OTHER],
        [Tag.Text, text],
      ]);
    default:
      return outbox.send(Type.OrderCancelReject, [
        [Tag.OrderID, order?.orderId ?? NO_ORDER],
        [Tag.ClOrdID, message.peek(Tag.ClOrdID)],
        [Tag.OrigClOrdID, message.peek(Tag.OrigClOrdID)],
        [Tag.OrdStatus, order ? statusOf(order) : REJECTED_STATUS],
        [Tag.CxlRejResponseTo, message.type === Type.OrderCancelRequest ? 1 : 2],
        [Tag.CxlRejReason, CANCEL_REASONS[code] ?? OTHER],
        [Tag.Text, text],
      ]);
  }
}
