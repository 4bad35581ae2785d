// What the numbered feeds carry. Programs depend on these, so a field may be added but never changed or taken away.
import { z } from "zod";
import { endReasonSchema, orderTypeSchema, sideSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import { riskAlertSchema } from "@/server/core/risk/alert.schema";

const decimal = z.string();
const event = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

const aboutOrder = { at: z.int(), orderId: z.int(), account: z.string(), symbol: z.string() };
const size = {
  lots: z.int(),
  price: decimal.nullable(),
  disclosedLots: z.int(),
  untilDate: z.string().nullable(),
  untilAt: z.int().nullable(),
};
const deal = { tradeId: z.int(), symbol: z.string(), price: decimal, lots: z.int() };

export const ownEventSchemas = [
  event("order-accepted", {
    ...aboutOrder,
    ...size,
    side: sideSchema,
    orderType: orderTypeSchema,
    tif: timeInForceSchema,
    trigger: decimal.nullable(),
    minFillLots: z.int(),
  }),
  event("order-amended", { ...aboutOrder, ...size, requeued: z.boolean() }),
  event("order-elected", aboutOrder),
  event("order-ended", { ...aboutOrder, reason: endReasonSchema, filledLots: z.int() }),
  event("fill", { ...aboutOrder, ...deal, side: sideSchema, openLots: z.int(), board: z.string() }),
  event("fill-annulled", { ...deal, account: z.string(), side: sideSchema }),
  event("cash-moved", { account: z.string(), amount: decimal, currency: z.string() }),
  event("risk-alert", { at: z.int(), alert: riskAlertSchema }),
] as const;
export const ownEventSchema = z.discriminatedUnion("type", ownEventSchemas);
export type OwnEvent = z.infer<typeof ownEventSchema>;

export const marketEventSchemas = [
  event("trade", { at: z.int(), ...deal, aggressor: sideSchema.nullable() }),
  event("trade-annulled", deal),
  event("session", { at: z.int(), symbol: z.string(), session: z.string() }),
  event("halt", { at: z.int(), symbol: z.string().nullable(), reason: z.string().nullable() }),
  event("band", { symbol: z.string(), band: z.object({ low: decimal, high: decimal }).nullable() }),
  event("opening-price", { symbol: z.string(), price: decimal }),
  event("closing-price", { symbol: z.string(), price: decimal }),
  event("day-closed", {
    date: z.string(),
    next: z.string(),
    prices: z.array(z.object({ symbol: z.string(), price: decimal })),
  }),
] as const;
export const marketEventSchema = z.discriminatedUnion("type", marketEventSchemas);
export type MarketEvent = z.infer<typeof marketEventSchema>;

/** Without `after`, a reader starts from the present. */
export const resumeSchema = z.strictObject({ after: z.int().min(0).optional() });
