// The settings of the securities market. "1998" cites the Chittagong Stock Exchange Trading Regulations, 1998;
// "TREC" its TREC Holder's Margin Regulations, 2013; and "Colombo" the Colombo Stock Exchange's Trading Rules, 2024.
import { z } from "zod";
import { hoursSchema } from "../calendar/calendar.schema";
import { percentField, requiredTextField, takaOrZeroField, timeField } from "../formats/fields";

/** The boards that a security may have beside its main one. */
export const sideBoardSchema = z.enum([
  "spot",
  "odd-lot",
  "bulk-lot",
  "big-lot",
  "auction",
  "tom",
  "crossing",
  "block",
  "buy-in",
  "otc",
]);
export type SideBoard = z.infer<typeof sideBoardSchema>;

/** The main board of a debt security is Colombo's SPOT board. */
export const securityBoardSchema = z.enum(["book", ...sideBoardSchema.options]);
export type SecurityBoard = z.infer<typeof securityBoardSchema>;

const minutesField = z.int().min(1).max(1440);
const daysField = z.int().min(1).max(30);

const tradingRules = {
  hours: hoursSchema,
  boards: z.array(sideBoardSchema),
  auctionRemainder: z.enum(["expire", "carry"]),
  /** Colombo 1.2 and 1.3: market and stop orders may be entered before the open. */
  marketOrdersInAuction: z.boolean(),
  /** Colombo 3. */
  hiddenPreOpen: z.boolean(),
  /** Colombo 1.4.4: how much of an iceberg takes part in the opening auction. */
  auctionQuantity: z.enum(["whole", "disclosed"]),
  /** Where the auction has no trade: 1998 4.2, or Colombo 4. */
  openWithoutAuction: z.enum(["previous-close", "first-trade"]),
  /** Colombo 1.2.2. With none, each market order and stop loss gives an amount, as in 1998 7.3 and 7.5. */
  marketProtection: percentField.nullable(),
  /** 1998 7.5, or Colombo 1.3. */
  stopTrigger: z.enum(["best-price", "last-price"]),
  /** An iceberg must show more than this. */
  disclosedAbovePercent: z.int().min(0).max(99),
  /** 1998 7.1, or Colombo 1.4.2. The day of entry counts. */
  orderDays: daysField,
  orderDaysCounted: z.enum(["calendar", "trading"]),
  /** 1998 10.1. Without it, only price and quantity may change, as in Colombo 12.2. */
  newIdOnAmendment: z.boolean(),
  /** 1998 4.4 and 7.6. */
  closingOrders: z.boolean(),
  closingMethod: z.enum(["window", "hourly"]),
  /** 1998 4.4. */
  closingWindowMinutes: z.int().min(1).max(120),
  closingTrades: z.int().min(1).max(100),
  /** Colombo 13.1. */
  closingVolume: z.int().min(1).max(1000),
  /** 1998 11.1, or Colombo 2.1. */
  priceLimitPercent: percentField.nullable(),
  priceLimitBase: z.enum(["average", "close"]),
  /** Colombo 2.4. */
  newIssuesUnbanded: z.boolean(),
  /** Colombo 15.2. */
  tripPercent: percentField.nullable(),
  tripMinutes: minutesField,
  indexName: requiredTextField(40),
};

const boardRules = {
  /** 1998 7.9. */
  bulkLeastValue: takaOrZeroField,
  /** Colombo 6.3 and 6.4. */
  crossingDiscountPercent: percentField,
  crossingLeastPercent: percentField,
  crossingLeastValue: takaOrZeroField,
  debtCrossingDiscountPercent: percentField,
  debtCrossingLeastValue: takaOrZeroField,
  /** Colombo 9.3(4), in the security's own currency. */
  foreignCrossingLeastValue: takaOrZeroField,
  /** Colombo 7.1, 7.10 and 7.11. */
  blockLeastPercent: percentField,
  blockDays: daysField,
  blockEntryEnds: timeField,
  blockExtensionAskedBy: timeField,
  /** Colombo 11.6 and 11.7. */
  buyInInitiation: timeField,
  buyInCall: timeField,
  buyInExecution: timeField,
  buyInPremiumPercent: percentField,
  buyInBandPercent: percentField,
};

const clearingRules = {
  /** The trading days after its due date on which what is still undelivered is closed out in money. */
  closeOutDays: daysField,
  /** 1998 V, on each side; and Colombo part 2, C3. */
  chargePercent: percentField,
  perpetualChargePercent: percentField,
  /** Colombo 12.3. */
  cancellationMinutes: minutesField,
  cancellationFee: takaOrZeroField,
  baselFeePercent: percentField,
  baselFeeLeast: takaOrZeroField,
  baselFeeMost: takaOrZeroField,
  foreignCurrencyFee: takaOrZeroField,
};

/** Colombo 16. */
const shortSellingRules = {
  shortSelling: z.boolean(),
  uptickFallPercent: percentField,
  shortBanFallPercent: percentField,
  firstShortFine: takaOrZeroField,
  laterShortFine: takaOrZeroField,
  shortBanOccurrence: z.int().min(1).max(20),
  shortBanMonths: z.int().min(1).max(60),
};

/** TREC 3 to 6. */
const marginRules = {
  trecMargin: z.boolean(),
  freeLimit: takaOrZeroField,
  /** Each rate applies to the exposure from that far above the free limit, up to the next slab. */
  marginSlabs: z
    .array(z.strictObject({ above: takaOrZeroField, percent: percentField }))
    .min(1, "required")
    .max(10)
    .refine((slabs) => slabs.every(({ above }, at) => Number(above) > Number(slabs[at - 1]?.above ?? -1)), "rising"),
  marginMinutes: minutesField,
  instrumentPercent: percentField,
  listedPercent: percentField,
  cashTimes: z.int().min(1).max(10),
  verificationMonths: z.int().min(1).max(6),
  demandDays: daysField,
};

export const RULE_GROUPS = {
  trading: z.strictObject(tradingRules),
  boards: z.strictObject(boardRules),
  clearing: z.strictObject(clearingRules),
  shortSelling: z.strictObject(shortSellingRules),
  margin: z.strictObject(marginRules),
};

export const rulesSchema = z
  .strictObject({ ...tradingRules, ...boardRules, ...clearingRules, ...shortSellingRules, ...marginRules })
  .refine((rules) => rules.buyInInitiation < rules.buyInCall, { path: ["buyInCall"], error: "session-order" })
  .refine((rules) => rules.buyInCall < rules.buyInExecution, { path: ["buyInExecution"], error: "session-order" });
export type Rules = z.infer<typeof rulesSchema>;

/** The rulebooks leave the hours of 1998, price limits, protection, the buy-in's premium and most fees to the exchange. */
const CHITTAGONG: Rules = {
  hours: {
    "opening-auction": "09:45:00",
    "open-price": "09:58:00",
    regular: "10:00:00",
    "closing-price": "14:30:00",
    "closing-trade": "14:35:00",
    "post-close": "14:40:00",
  },
  boards: ["spot", "odd-lot", "bulk-lot", "big-lot", "auction", "buy-in"],
  auctionRemainder: "carry",
  marketOrdersInAuction: false,
  hiddenPreOpen: false,
  auctionQuantity: "whole",
  openWithoutAuction: "previous-close",
  marketProtection: null,
  stopTrigger: "best-price",
  disclosedAbovePercent: 0,
  orderDays: 7,
  orderDaysCounted: "calendar",
  newIdOnAmendment: true,
  closingOrders: true,
  closingMethod: "window",
  closingWindowMinutes: 30,
  closingTrades: 50,
  closingVolume: 100,
  priceLimitPercent: "10",
  priceLimitBase: "average",
  newIssuesUnbanded: false,
  tripPercent: null,
  tripMinutes: 30,
  indexName: "All Share Price Index",

  bulkLeastValue: "500000",
  crossingDiscountPercent: "5",
  crossingLeastPercent: "5",
  crossingLeastValue: "20000000",
  debtCrossingDiscountPercent: "2",
  debtCrossingLeastValue: "10000000",
  foreignCrossingLeastValue: "100000",
  blockLeastPercent: "10",
  blockDays: 3,
  blockEntryEnds: "12:00:00",
  blockExtensionAskedBy: "13:00:00",
  buyInInitiation: "14:00:00",
  buyInCall: "14:15:00",
  buyInExecution: "14:45:00",
  buyInPremiumPercent: "5",
  buyInBandPercent: "10",

  closeOutDays: 3,
  chargePercent: "0",
  perpetualChargePercent: "0",
  cancellationMinutes: 60,
  cancellationFee: "0",
  baselFeePercent: "0.005",
  baselFeeLeast: "10000",
  baselFeeMost: "25000",
  foreignCurrencyFee: "15000",

  shortSelling: false,
  uptickFallPercent: "10",
  shortBanFallPercent: "20",
  firstShortFine: "100000",
  laterShortFine: "200000",
  shortBanOccurrence: 4,
  shortBanMonths: 6,

  trecMargin: true,
  freeLimit: "100000000",
  marginSlabs: [
    { above: "0", percent: "20" },
    { above: "10000000", percent: "30" },
    { above: "20000000", percent: "50" },
    { above: "40000000", percent: "100" },
  ],
  marginMinutes: 60,
  instrumentPercent: "90",
  listedPercent: "70",
  cashTimes: 2,
  verificationMonths: 6,
  demandDays: 3,
};

const COLOMBO: Rules = {
  ...CHITTAGONG,
  hours: {
    "opening-auction": "09:00:00",
    "open-price": "09:30:00",
    regular: "09:30:01",
    "closing-price": "14:30:00",
    "closing-trade": "14:30:01",
    "post-close": "14:30:02",
  },
  boards: ["tom", "crossing", "block", "buy-in", "otc"],
  marketOrdersInAuction: true,
  hiddenPreOpen: true,
  auctionQuantity: "disclosed",
  openWithoutAuction: "first-trade",
  marketProtection: "10",
  stopTrigger: "last-price",
  disclosedAbovePercent: 10,
  orderDays: 5,
  orderDaysCounted: "trading",
  newIdOnAmendment: false,
  closingOrders: false,
  closingMethod: "hourly",
  priceLimitPercent: "50",
  priceLimitBase: "close",
  newIssuesUnbanded: true,
  tripPercent: "30",
  shortSelling: true,
  trecMargin: false,
};

export const presetSchema = z.enum(["chittagong-1998", "colombo-2024"]);
export const PRESETS: Record<z.infer<typeof presetSchema>, Rules> = {
  "chittagong-1998": CHITTAGONG,
  "colombo-2024": COLOMBO,
};

/** Another rulebook's rules, with the exchange's own charges and the name of its index as they are. */
export function adopting(preset: keyof typeof PRESETS, rules: Rules): Rules {
  const { indexName, chargePercent, perpetualChargePercent, cancellationFee } = rules;
  return { ...PRESETS[preset], indexName, chargePercent, perpetualChargePercent, cancellationFee };
}
