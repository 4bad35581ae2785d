// Execution reports that tell how orders stand, and no event.
import type { Field } from "../protocol/codec";
import type { Message } from "../protocol/message";
import type { Outbox } from "../protocol/outbox";
import { Tag, Type } from "../protocol/tags";
import { SIDES } from "./commands";
import type { KnownOrder } from "./known-orders";
import { ExecType, orderFields } from "./order-fields";
import { noOrderFields } from "./trouble";

const UNKNOWN_ORDER = 5;

export function sendStatus(outbox: Outbox, request: Message, order: KnownOrder | null, more: Field[] = []): void {
  outbox.send(Type.ExecutionReport, [
    [Tag.ExecID, 0],
    [Tag.ExecType, ExecType.Status],
    ...(order ? orderFields(order) : noOrderFields(request)),
    [Tag.OrdRejReason, order ? null : UNKNOWN_ORDER],
    [Tag.OrdStatusReqID, request.peek(Tag.OrdStatusReqID)],
    ...more,
  ]);
}

/** With no live order to tell of, one report says so. */
export function sendMassStatus(outbox: Outbox, request: Message, live: Iterable<KnownOrder>): void {
  const id = request.text(Tag.MassStatusReqID);
  const symbol = request.choice(Tag.MassStatusReqType, { 1: true, 7: false }) ? request.text(Tag.Symbol) : undefined;
  const side = request.has(Tag.Side) ? request.choice(Tag.Side, SIDES) : undefined;
  const account = request.optional(Tag.Account);
  const orders = [...live].filter(
    (order) =>
      (symbol ?? order.symbol) === order.symbol &&
      (side ?? order.side) === order.side &&
      (account ?? order.account) === order.account,
  );
  for (const [index, order] of (orders.length > 0 ? orders : [null]).entries()) {
    sendStatus(outbox, request, order, [
      [Tag.MassStatusReqID, id],
      [Tag.TotNumReports, orders.length],
      [Tag.LastRptRequested, index + 1 >= orders.length ? "Y" : "N"],
    ]);
  }
}
