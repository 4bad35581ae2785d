import { z } from "zod";
import type { ExchangeEvent } from "@/server/core/events";
import { endReasonSchema } from "@/server/core/matching/order.schema";

const termsSchema = z.object({
  account: z.string(),
  lots: z.number(),
  price: z.string().nullable(),
  disclosedLots: z.number(),
  untilDate: z.string().nullable(),
  untilAt: z.number().nullable(),
});

/** One line of an order's history. It never names the other side. */
export const orderStepSchema = z.discriminatedUnion("kind", [
  termsSchema.extend({ kind: z.literal("accepted"), replaces: z.number().optional() }),
  termsSchema.extend({ kind: z.literal("amended"), requeued: z.boolean() }),
  z.object({ kind: z.literal("elected") }),
  z.object({ kind: z.literal("traded"), tradeId: z.number(), lots: z.number(), price: z.string() }),
  z.object({ kind: z.literal("ended"), reason: endReasonSchema }),
]);
export type OrderStep = z.infer<typeof orderStepSchema>;

export interface StepOfOrder {
  orderId: number;
  at: number;
  /** Whether a broker's command asks for this step, as against its following from the market. */
  bySender: boolean;
  step: OrderStep;
}

export function orderStepsOf(event: ExchangeEvent): StepOfOrder[] {
  switch (event.type) {
    case "order-accepted":
    case "order-amended": {
      const { orderId, at, account, lots, price, disclosedLots, untilDate, untilAt } = event;
      const terms = { account, lots, price, disclosedLots, untilDate, untilAt };
      const step: OrderStep =
        event.type === "order-accepted"
          ? { kind: "accepted", ...terms, ...(event.replaces !== undefined && { replaces: event.replaces }) }
          : { kind: "amended", ...terms, requeued: event.requeued };
      return [{ orderId, at, bySender: true, step }];
    }
    case "order-elected":
      return [{ orderId: event.orderId, at: event.at, bySender: false, step: { kind: "elected" } }];
    case "order-ended": {
      const { orderId, at, reason } = event;
      const bySender = reason === "requested" || reason === "quote-replaced" || reason === "quote-withdrawn";
      return [{ orderId, at, bySender, step: { kind: "ended", reason } }];
    }
    case "trade": {
      const step: OrderStep = { kind: "traded", tradeId: event.tradeId, lots: event.lots, price: event.price };
      return [event.buy, event.sell].map(({ orderId }) => ({ orderId, at: event.at, bySender: false, step }));
    }
    default:
      return [];
  }
}
