// What is kept of intentions, deliveries and defaults. Lots here are delivery lots, one to a receipt.
import { z } from "zod";
import { categorySchema, deliveryModeSchema } from "../../contracts/contract.schema";
import { sideSchema } from "../../matching/order.schema";

const [text, date, taka] = [z.string(), z.string(), z.string()];

export const intentionSchema = z.object({
  id: z.number(),
  status: z.enum(["open", "withdrawn", "closed"]),
  account: text,
  symbol: text,
  side: sideSchema,
  centre: text,
  lots: z.number(),
  /** A seller's. */
  receipts: z.array(z.number()),
  date,
  allocatedLots: z.number(),
});
export type Intention = z.infer<typeof intentionSchema>;

const offerSchema = z.object({ account: text, centre: text, lots: z.number() });
export type Offer = z.infer<typeof offerSchema>;

/** All that an allocation follows from. */
export const drawTermsSchema = z.object({
  seed: text,
  /** With goods in hand first. */
  tenders: z.array(offerSchema),
  /** Shorts that must deliver, and have tendered nothing. */
  untendered: z.array(offerSchema),
  asks: z.array(offerSchema),
  longs: z.array(z.object({ account: text, lots: z.number() })),
  /** Whether a buyer who has not asked can be made to take delivery. */
  compels: z.boolean(),
});
export type DrawTerms = z.infer<typeof drawTermsSchema>;

const pairSchema = z.object({ seller: text, buyer: text, centre: text, lots: z.number() });
export type Pair = z.infer<typeof pairSchema>;

export const drawSchema = z.object({
  id: z.number(),
  symbol: text,
  date,
  terms: drawTermsSchema,
  pairs: z.array(pairSchema),
});
export type Draw = z.infer<typeof drawSchema>;

/** A contract's terms on the day of an allocation, which outlive the contract. */
const bargainSchema = z.object({
  symbol: text,
  commodity: text,
  category: categorySchema,
  mode: deliveryModeSchema,
  expiryDate: date,
  unit: text,
  quotationBase: text,
  price: text,
  allocatedOn: date,
  settleOn: date,
});
export type Bargain = z.infer<typeof bargainSchema>;

/** Whom an invoice names: the client, or an agent that holds the client's letter of authority. */
const invoicePartySchema = z.object({ name: text, address: text, taxNumber: text, authority: text.nullable() });
export type InvoiceParty = z.infer<typeof invoicePartySchema>;

const invoiceSchema = z.object({
  /** The last day for each step, in order. */
  buyerBy: date,
  taxBy: date,
  invoiceBy: date,
  dispatchBy: date,
  queryBy: date,
  buyer: invoicePartySchema.nullable(),
  seller: invoicePartySchema.nullable(),
  taxPercent: text,
  /** What the seller has claimed, and whether it has passed from the buyer. */
  tax: taka,
  taxSettled: z.boolean(),
  number: text.nullable(),
  issuedOn: date.nullable(),
  dispatch: z.object({ date, reference: text }).nullable(),
  query: z.object({ date, text, clearedOn: date.nullable() }).nullable(),
  lateFees: taka,
});
export type Invoice = z.infer<typeof invoiceSchema>;

export const deliveryStatusSchema = z.enum(["allocated", "invoicing", "complete", "failed"]);

export const deliverySchema = bargainSchema.extend({
  id: z.number(),
  status: deliveryStatusSchema,
  draw: z.number(),
  seller: text,
  buyer: text,
  centre: text,
  /** Added to the price for this centre. */
  centrePremium: text,
  lots: z.number(),
  lotQuantity: text,
  lotValue: taka,
  /** Reg. 22(5)(e): on each lot that a side has yet to pay in. */
  lotMargin: taka,
  receipts: z.array(z.number()),
  instruction: z.number().nullable(),
  paid: taka,
  /** Mark-to-market that was deferred for a farmers' organisation, to come out of the price. */
  deferred: taka,
  settledLots: z.number(),
  settledOn: date.nullable(),
  /** Each is what the buyer pays on top of the price; negative if the seller does. */
  supplement: z.object({ delivered: text, quantity: taka, quality: taka, location: taka }).nullable(),
  invoice: invoiceSchema.nullable(),
});
export type Delivery = z.infer<typeof deliverySchema>;

/** `intention` had no position behind it at the close. `undelivered` is a seller's choice not to deliver. */
export const defaultCauseSchema = z.enum(["failed", "odd-lot", "intention", "undelivered"]);

const fineSchema = z.object({
  base: taka,
  replacement: taka,
  wilful: taka,
  repeated: taka,
  /** Where their sum goes. */
  counterparty: taka,
  guarantee: taka,
  protection: taka,
  house: taka,
});
export type Fine = z.infer<typeof fineSchema>;

export const defaultSchema = bargainSchema.extend({
  id: z.number(),
  /** It waits for the prices that give its replacement cost, and a buyer's then for the exchange's decision. */
  status: z.enum(["pricing", "review", "charged"]),
  cause: defaultCauseSchema,
  delivery: z.number().nullable(),
  account: text,
  side: sideSchema,
  /** Null if nobody is to be compensated. */
  counterparty: text.nullable(),
  quantity: text,
  /** Of that, what the seller had in stock or had sold off the market. */
  wilfulQuantity: text,
  warned: z.boolean(),
  repeated: z.boolean(),
  /** Held until the fine is charged. */
  margin: taka,
  /** The first and last days whose prices count. */
  pricedFrom: date,
  pricedTo: date,
  /** `from` is the next contract, on a day without a spot price. */
  prices: z.array(z.object({ date, price: text, from: text.nullable() })),
  fine: fineSchema.nullable(),
  chargedOn: date.nullable(),
  reason: text,
});
export type DeliveryDefault = z.infer<typeof defaultSchema>;

/** An account's record in deliveries. */
export const partySchema = z.object({
  id: text,
  farmers: z.boolean(),
  /** The clearing house has funded a positive amount, and kept a negative one. These lots are the contract's. */
  deferrals: z.array(z.object({ symbol: text, lots: z.number(), amount: taka })),
  /** The contracts in whose tender period it sold goods off the market while it was short. */
  soldOffMarket: z.array(text),
  defaults: z.array(z.object({ symbol: text, date, offMarket: z.boolean() })),
});
export type Party = z.infer<typeof partySchema>;
