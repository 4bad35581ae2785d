import { z } from "zod";
import { codeField, dateField, decimalField, reasonField, takaOrZeroField } from "../formats/fields";

const annulledSideSchema = z.strictObject({
  /** Where the side stands at its broker, after any correction of the client code. It pays the brokerage. */
  account: codeField,
  /** Who took the lots, and pays the exchange's charges: that account, or the client's at its custodian. */
  holder: codeField,
  /** The broker's last correction of a client code, as it was when the accounts were read. */
  correctedOn: dateField.nullable(),
  /** Whether a market maker's resting quote made it. */
  quoted: z.boolean(),
  /** Its share of what a settled day charged. */
  brokerage: takaOrZeroField,
});
export type AnnulledSide = z.infer<typeof annulledSideSchema>;

/** The core keeps no trades, so whoever sends this has read it from the record, on `readOn`. */
export const annulmentSchema = z.strictObject({
  tradeId: z.int().positive(),
  date: dateField,
  readOn: dateField,
  symbol: codeField,
  commodity: codeField,
  option: z.boolean(),
  lots: z.int().positive(),
  price: decimalField,
  value: takaOrZeroField,
  buy: annulledSideSchema,
  sell: annulledSideSchema,
  /** For a contract that has ended: what the trade gained its buyer by the last price; negative for a loss. */
  buyersGain: decimalField.nullable(),
  reason: reasonField,
});
export type Annulment = z.infer<typeof annulmentSchema>;

export interface TradeAnnulled extends Pick<Annulment, "tradeId" | "date" | "symbol" | "lots" | "price" | "reason"> {
  type: "trade-annulled";
  sides: { side: "buy" | "sell"; account: string; member: string }[];
}

export type AnnulmentRefusal =
  | { code: "annulment-stale" }
  | { code: "annulment-resized"; symbol: string }
  | { code: "annulment-closed"; name: string }
  | { code: "annulment-custodial" };
