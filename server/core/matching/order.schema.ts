import { z } from "zod";
import { codeField, dateField, decimalField, positiveDecimalField, timeField } from "../formats/fields";
import { securitiesTicketSchema } from "../securities/order.schema";

export const sideSchema = z.enum(["buy", "sell"]);

/** Reg. 9(1). An iceberg is a limit order with `disclosedLots`. */
export const ticketTypeSchema = z.enum([
  "limit",
  "market",
  "market-to-limit",
  "stop",
  "stop-limit",
  "market-if-touched",
  "at-close",
]);
export type TicketType = z.infer<typeof ticketTypeSchema>;

/** Each side of a market maker's quote is an order too, and so is each side of a transfer that the exchange makes. */
export const orderTypeSchema = z.enum([...ticketTypeSchema.options, "quote", "transfer"]);
export type OrderType = z.infer<typeof orderTypeSchema>;

export const timeInForceSchema = z.enum(["day", "gtc", "gtd", "gtt", "ioc", "fok", "opg"]);
export type TimeInForce = z.infer<typeof timeInForceSchema>;

/** Which fields and validities go with each type. The ticket and the core both read this. */
export const ORDER_TYPES: Record<OrderType, { price: boolean; trigger: boolean; tifs: readonly TimeInForce[] }> = {
  limit: { price: true, trigger: false, tifs: timeInForceSchema.options },
  market: { price: false, trigger: false, tifs: timeInForceSchema.options },
  "market-to-limit": { price: false, trigger: false, tifs: ["day", "gtc", "gtd", "gtt"] },
  stop: { price: false, trigger: true, tifs: ["day", "gtc", "gtd", "gtt", "ioc", "fok"] },
  "stop-limit": { price: true, trigger: true, tifs: ["day", "gtc", "gtd", "gtt", "ioc", "fok"] },
  "market-if-touched": { price: false, trigger: true, tifs: ["day", "gtc", "gtd", "gtt", "ioc", "fok"] },
  "at-close": { price: false, trigger: false, tifs: ["day", "ioc", "fok"] },
  quote: { price: true, trigger: false, tifs: ["day"] },
  transfer: { price: true, trigger: false, tifs: ["ioc"] },
};

export const orderStatusSchema = z.enum(["open", "waiting", "filled", "expired", "cancelled"]);
export type OrderStatus = z.infer<typeof orderStatusSchema>;

/** An order expires by its own terms. */
const EXPIRY_REASONS = [
  "not-filled-at-once",
  "minimum-not-met",
  "market-protection",
  "auction-ended",
  "day-ended",
  "time-reached",
  "date-reached",
  "contract-expired",
] as const;

/** An order is cancelled by a person or a safeguard. */
const CANCELLATION_REASONS = [
  "requested",
  "self-trade",
  "outside-band",
  "quote-replaced",
  "quote-withdrawn",
  "member-suspended",
  "account-stopped",
  "on-behalf",
  "risk-reduction",
  "contract-changed",
  "contract-delisted",
  "replaced",
  "no-holding",
  "short-selling-suspended",
] as const;

export const endReasonSchema = z.enum(["filled", ...EXPIRY_REASONS, ...CANCELLATION_REASONS]);
export type EndReason = z.infer<typeof endReasonSchema>;

const expiries = new Set<EndReason>(EXPIRY_REASONS);

export function statusAfter(reason: EndReason): OrderStatus {
  if (reason === "filled") return "filled";
  return expiries.has(reason) ? "expired" : "cancelled";
}

/** A date for GTD, a time of day for GTT. */
const untilField = z.union([dateField, timeField], "until");

// Lots are any number here, so that the core can refuse a wrong one by name.
export const ticketSchema = z.strictObject({
  account: codeField,
  symbol: codeField,
  side: sideSchema,
  type: ticketTypeSchema.default("limit"),
  tif: timeInForceSchema.default("day"),
  lots: z.number(),
  price: decimalField.optional(),
  trigger: decimalField.optional(),
  until: untilField.optional(),
  disclosedLots: z.number().optional(),
  minFillLots: z.number().optional(),
  securities: securitiesTicketSchema.optional(),
});
export type Ticket = z.infer<typeof ticketSchema>;

export const orderIdField = z.int().positive();

/** Reg. 9(3). `lots` is the new total, and `account` corrects the client code. */
export const amendmentSchema = z.strictObject({
  orderId: orderIdField,
  price: decimalField.optional(),
  lots: z.number().optional(),
  disclosedLots: z.number().optional(),
  until: untilField.optional(),
  account: codeField.optional(),
  /** For a debt security, in place of its price. */
  yield: positiveDecimalField.optional(),
});
export type Amendment = z.infer<typeof amendmentSchema>;

export const orderFilterSchema = z.strictObject({
  account: codeField.optional(),
  symbol: codeField.optional(),
  side: sideSchema.optional(),
});
export type OrderFilter = z.infer<typeof orderFilterSchema>;

/** Narrows a cancellation to the orders of one of the member's systems, whose keys all start alike. */
export interface SentUnder {
  keyPrefix: string;
  /** `day` spares the orders that would be carried overnight. */
  only: "all" | "day" | "quotes";
  symbols?: string[];
}

const quoteSideSchema = z.strictObject({ price: decimalField, lots: z.number() });

/** Reg. 9(1)(n). A side that is left out is withdrawn. */
export const quoteSchema = z.strictObject({
  symbol: codeField,
  bid: quoteSideSchema.optional(),
  ask: quoteSideSchema.optional(),
});
export type Quote = z.infer<typeof quoteSchema>;

export const massQuoteSchema = z.strictObject({ account: codeField, quotes: z.array(quoteSchema).min(1) });
export type MassQuote = z.infer<typeof massQuoteSchema>;
