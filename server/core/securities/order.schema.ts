import { z } from "zod";
import { codeField, dateField, decimalField, positiveDecimalField } from "../formats/fields";

/** Colombo 7.3 and 7.7: up to ten of the broker's accounts, each with its share of a block. */
export const consortiumSchema = z
  .array(z.strictObject({ account: codeField, lots: z.int().positive() }))
  .min(2)
  .max(10)
  .refine((shares) => new Set(shares.map(({ account }) => account)).size === shares.length, "repeated");
export type Consortium = z.infer<typeof consortiumSchema>;

const kept = {
  /** Colombo 16.2. */
  short: z.boolean().optional(),
  /** For a crossing: the broker on the other side and, for debt, the day on which it settles. */
  contra: codeField.optional(),
  settleOn: dateField.optional(),
  /** TREC 4(2): the two brokers settle the money of a bulk lot or a crossing between themselves. */
  direct: z.boolean().optional(),
  consortium: consortiumSchema.optional(),
};

/** What a ticket may add for a security. */
export const securitiesTicketSchema = z.strictObject({
  ...kept,
  /** 1998 7.3 and 7.5: how far past the best price, or a stop loss's trigger, the order may trade. */
  protection: decimalField.optional(),
  /** Colombo 2.1: a percentage a year, in place of a debt security's price. */
  yield: positiveDecimalField.optional(),
});
export type SecuritiesTicket = z.infer<typeof securitiesTicketSchema>;

/** What its order keeps of that. */
export const orderExtrasSchema = z.strictObject({
  ...kept,
  protectionTicks: z.int().optional(),
  /** Its broker cannot cancel it. */
  bound: z.boolean().optional(),
});
export type OrderExtras = z.infer<typeof orderExtrasSchema>;
