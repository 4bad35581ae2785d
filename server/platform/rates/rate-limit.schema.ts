import { z } from "zod";

export const HIGHEST_RATE = 1_000_000;

export const rateField = z.int().min(1).max(HIGHEST_RATE);

/** Requests a second. Each kind is counted apart, so no flood of orders can keep a member from cancelling. */
export const ratesSchema = z.strictObject({ orders: rateField, cancels: rateField, reads: rateField });
export type Rates = z.infer<typeof ratesSchema>;
export type RateKind = keyof Rates;

export const DEFAULT_RATES: Rates = { orders: 200, cancels: 400, reads: 50 };

/** Stands for every member that has no limits of its own. */
export const EVERY_MEMBER = "*";
