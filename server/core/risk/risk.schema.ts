// What risk officers and brokers ask for.
import { z } from "zod";
import {
  codeField,
  dateField,
  decimalField,
  percentField,
  positiveDecimalField,
  reasonField,
  requiredTextField,
  takaAmountField,
  takaOrZeroField,
  timeField,
} from "../formats/fields";

/** Reg. 22(8), mildest first. */
export const RISK_MODES = ["normal", "risk-reduction", "square-off"] as const;
export const riskModeSchema = z.enum(RISK_MODES);
export type RiskMode = z.infer<typeof riskModeSchema>;

const lotsField = z.int().min(1).max(1_000_000_000);

/** The margin terms of one commodity. Rates are of a lot's value. */
export const commodityTermsSchema = z.strictObject({
  /** Reg. 22(5)(a): the margin period of risk. */
  mporDays: z.int().min(2).max(30),
  /** Reg. 22(5)(c): on both sides. */
  additionalPercent: percentField,
  /** Reg. 22(5)(f). */
  adHocLongPercent: percentField,
  adHocShortPercent: percentField,
  /** Reg. 22(5)(d): each rate is added once more on each day of its period. */
  preExpiryDays: z.int().min(0).max(30),
  preExpiryPercent: percentField,
  tenderPercent: percentField,
  /** Reg. 22(5)(h). */
  shortOptionPercent: percentField,
  /** For options, in points of volatility a year. */
  volatilityFloorPercent: percentField,
  volatilityScanPercent: percentField,
});
export type CommodityTerms = z.infer<typeof commodityTermsSchema>;

export const DEFAULT_COMMODITY_TERMS: CommodityTerms = {
  mporDays: 2,
  additionalPercent: "0",
  adHocLongPercent: "0",
  adHocShortPercent: "0",
  preExpiryDays: 5,
  preExpiryPercent: "1.5",
  tenderPercent: "3",
  shortOptionPercent: "2.5",
  volatilityFloorPercent: "15",
  volatilityScanPercent: "4",
};

export const closeSchema = z.strictObject({ date: dateField, price: decimalField });
export type Close = z.infer<typeof closeSchema>;

/** Daily closes quoted as the commodity's nearest future was when its history began. They replace any on the same dates. */
export const priceHistorySchema = z.strictObject({
  commodity: codeField,
  closes: z.array(closeSchema).min(1).max(200_000),
});
export type PriceHistory = z.infer<typeof priceHistorySchema>;

/** Reg. 22(16)(e): what the exchange imposes on a clearing member, whatever its utilisation. */
export const restrictionSchema = z.strictObject({
  member: codeField,
  /** The member's mode is no milder than this. */
  mode: riskModeSchema,
  /** Taken off its exposure limit. */
  blocked: takaOrZeroField,
  reason: reasonField,
});
export type Restriction = z.infer<typeof restrictionSchema>;

/** Due at a time of the business date. */
export const marginCallSchema = z.strictObject({
  member: codeField,
  amount: takaAmountField,
  dueTime: timeField,
  reason: reasonField,
});
export type MarginCallTerms = z.infer<typeof marginCallSchema>;

export const callStatusSchema = z.enum(["open", "overdue", "met", "withdrawn"]);
export type CallStatus = z.infer<typeof callStatusSchema>;

/** A limit on margin, set by a clearing member for a trading broker, or by a broker for an account or a dealer. */
export const subLimitSchema = z.discriminatedUnion("of", [
  z.strictObject({ of: z.literal("broker"), broker: codeField, margin: takaOrZeroField.nullable() }),
  z.strictObject({ of: z.literal("account"), account: codeField, margin: takaOrZeroField.nullable() }),
  /** A dealer's limits are on value: of one order, and of the day's trades and open orders together. */
  z.strictObject({
    of: z.literal("dealer"),
    userId: requiredTextField(100),
    orderValue: takaOrZeroField.nullable(),
    dayValue: takaOrZeroField.nullable(),
  }),
]);
export type SubLimit = z.infer<typeof subLimitSchema>;

/** Reg. 15(1)(b): the owners of these accounts share one position limit. */
export const clubbingSchema = z.strictObject({
  name: requiredTextField(100),
  accounts: z.array(codeField).min(2).max(500),
  /** The accounts' brokers share one broker's limit too. */
  brokers: z.boolean().optional(),
  reason: reasonField,
});
export type Clubbing = z.infer<typeof clubbingSchema>;

/** Reg. 62: lots beyond the usual limit for an account's owner. Zero withdraws them. */
export const hedgeLimitSchema = z.strictObject({
  account: codeField,
  commodity: codeField,
  lots: z.int().min(0).max(1_000_000_000),
  until: dateField,
  reason: reasonField,
});
export type HedgeLimitGrant = z.infer<typeof hedgeLimitSchema>;

/** Reg. 16(2)(d) and 16(4)(b). */
export const relaxationSchema = z.strictObject({
  symbol: codeField,
  percent: positiveDecimalField,
  reason: reasonField,
});
export type Relaxation = z.infer<typeof relaxationSchema>;

/** Reg. 22(16)(b): closes a share of a clearing member's positions in the market; by default in all accounts and contracts. */
export const squareOffSchema = z.strictObject({
  member: codeField,
  account: codeField.optional(),
  symbol: codeField.optional(),
  percent: z.int().min(1).max(100),
  reason: reasonField,
});
export type SquareOff = z.infer<typeof squareOffSchema>;

/** Reg. 22(16)(c), alternative 3. */
export const tearUpSchema = z.strictObject({
  member: codeField,
  account: codeField,
  symbol: codeField,
  lots: lotsField,
  reason: reasonField,
});
export type TearUp = z.infer<typeof tearUpSchema>;

/** Reg. 22(16)(c), alternative 2. */
export const auctionTermsSchema = tearUpSchema.extend({
  low: decimalField,
  high: decimalField,
  minutes: z.int().min(1).max(240),
});
export type AuctionTerms = z.infer<typeof auctionTermsSchema>;

/** Replaces the account's last bid. Zero lots withdraws it. */
export const auctionBidSchema = z.strictObject({
  auctionId: z.int().positive(),
  account: codeField,
  lots: z.int().min(0),
  price: decimalField,
});
export type AuctionBid = z.infer<typeof auctionBidSchema>;
