// A price that no order book made is given by its method and inputs, from which the core works it out.
import { z } from "zod";
import {
  codeField,
  dateField,
  decimalField,
  positiveDecimalField,
  reasonField,
  requiredTextField,
} from "../formats/fields";

/** Reg. 56, 29(1)(a) and 29(2)(c): another market's price, in its own currency and unit. */
export const benchmarkSchema = z.strictObject({
  method: z.literal("benchmark"),
  source: requiredTextField(100),
  price: decimalField,
  currency: z.string().regex(/^[A-Z]{3}$/, "currency"),
  /** Taka for one of the currency. */
  rate: positiveDecimalField,
  /** How many of the contract's units the benchmark's price is for: 31.1034768 grams for a troy ounce. */
  units: positiveDecimalField,
});
export type Benchmark = z.infer<typeof benchmarkSchema>;

export const spotBasisSchema = z.discriminatedUnion("method", [
  benchmarkSchema,
  z.strictObject({
    method: z.literal("poll"),
    /** The day's polls are numbered from 1, so that the same quotes are not published twice. */
    round: z.int().min(1),
    quotes: z.array(z.strictObject({ panellist: z.string(), price: decimalField })),
  }),
]);
export type SpotBasis = z.infer<typeof spotBasisSchema>;

export interface SpotPublication {
  commodity: string;
  date: string;
  basis: SpotBasis;
}

export interface SpotBatch {
  date: string;
  spots: { commodity: string; basis: Benchmark }[];
}

/** Reg. 29(2)(d): the spot price with a premium, or a discount if the adjustment is negative. */
export const adjustedSpotSchema = z.strictObject({
  method: z.literal("adjusted-spot"),
  spot: decimalField,
  adjustment: decimalField,
});

/** Reg. 29(1)(c), (d) and 29(2)(e). */
export const judgementSchema = z.strictObject({ method: z.literal("judgement"), price: decimalField });

export const priceBasisSchema = z.discriminatedUnion("method", [
  benchmarkSchema,
  adjustedSpotSchema,
  judgementSchema,
  // Reg. 29(1).
  z.strictObject({
    method: z.literal("spot-average"),
    spots: z.array(z.strictObject({ date: dateField, price: decimalField })).min(1),
  }),
  // Reg. 29(3)(c)(ii): each day's lots and their value, within two deviations of its mean price.
  z.strictObject({
    method: z.literal("two-sigma"),
    days: z.array(z.strictObject({ date: dateField, value: decimalField, lots: z.int().min(1) })).min(1),
  }),
  // Reg. 29(3)(c)(iii).
  z.strictObject({ method: z.literal("next-contract"), symbol: codeField, price: decimalField }),
  // Reg. 29(2)(a).
  z.strictObject({ method: z.literal("carry"), spot: decimalField, interestPercent: decimalField, days: z.int() }),
  // Reg. 29(2)(b): an active contract's close, and what this contract stood above it at the previous close.
  z.strictObject({ method: z.literal("spread"), symbol: codeField, price: decimalField, spread: decimalField }),
]);
export type PriceBasis = z.infer<typeof priceBasisSchema>;

export const priceSettingSchema = z.strictObject({
  symbol: codeField,
  date: dateField,
  basis: priceBasisSchema,
  reason: reasonField,
});
export type PriceSetting = z.infer<typeof priceSettingSchema>;

/** A price that was set waits for the end of its day. It lapses if it was for want of trades and a trade then came. */
export const priceStatusSchema = z.enum(["waiting", "applied", "lapsed"]);
