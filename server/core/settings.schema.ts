import { z } from "zod";
import { clearingSettingsSchema, DEFAULT_CLEARING_SETTINGS } from "./clearing/clearing-settings.schema";
import { complianceSettingsSchema, DEFAULT_COMPLIANCE_SETTINGS } from "./compliance/compliance-settings.schema";
import { DEFAULT_DELIVERY_SETTINGS, deliverySettingsSchema } from "./delivery/delivery-settings.schema";
import { percentField } from "./formats/fields";
import { DEFAULT_MEMBERSHIP_SETTINGS, membershipSettingsSchema } from "./members/membership-settings.schema";
import { DEFAULT_RISK_SETTINGS, riskSettingsSchema } from "./risk/risk-settings.schema";

/** The core keeps this much of the day's trading at hand for the closing price. */
export const LONGEST_CLOSING_WINDOW_MINUTES = 120;
export const MOST_CLOSING_TRADES = 100;

/** How many of a commodity's latest polls the watch list looks at. */
export const WATCHED_POLLS = 20;

const fields = {
  /** Sessions follow each contract's hours. When off, only commands change them. */
  followTimetable: z.boolean(),
  /** Sunday is 0. */
  weekend: z.array(z.int().min(0).max(6)).max(6),
  /** Reg. 8(3)(d): what happens to orders that the opening auction leaves unfilled. */
  auctionRemainder: z.enum(["expire", "carry"]),
  marketOrdersInAuction: z.boolean(),
  /** How far past the best price a market order may trade, as a percentage. */
  marketProtection: percentField.nullable(),
  /** Reg. 9(2)(a). */
  minDisclosedPercent: z.int().min(1).max(100),
  /** Reg. 9(2)(b): the calendar days for which an order may stand. */
  maxOrderDays: z.int().min(1).max(366).nullable(),
  /** Reg. 9(2)(d). */
  maxTickDecimals: z.int().min(0).max(6),
  /** Reg. 16: the wait between a trade at the band's edge and its widening. */
  coolOffMinutes: z.int().min(1).max(240),
  /** Reg. 28(1)(b)(i). */
  closingWindowMinutes: z.int().min(1).max(LONGEST_CLOSING_WINDOW_MINUTES),
  /** Reg. 28(1)(b)(ii). */
  closingTrades: z.int().min(1).max(MOST_CLOSING_TRADES),
  /** Reg. 20(5)(b). */
  maxTenureMonths: z.int().min(1).max(1200),
  /** Reg. 14(4): the strikes on each side of the nearest that are also exercised only on instruction. */
  closeToMoneyStrikes: z.int().min(0).max(20),
  /** Reg. 15(5)(c). */
  devolvementGraceDays: z.int().min(0).max(10),
  /** Reg. 57: the fewest quotes that make a spot price, and the share dropped from each end. */
  pollQuorum: z.int().min(1).max(100),
  pollTrimPercent: z.int().min(0).max(49),
  /** Reg. 58: a panellist is watched whose quote was this far from the spot price in this many of those polls. */
  outlierPercent: percentField,
  outlierPolls: z.int().min(1).max(WATCHED_POLLS),
};

/** The figures of trading itself, as against those of risk and clearing. */
export const marketSettingsSchema = z.strictObject(fields);
export type MarketSettings = z.infer<typeof marketSettingsSchema>;

/** Every figure that the regulations let the exchange set. */
export const settingsSchema = marketSettingsSchema
  .extend(riskSettingsSchema.shape)
  .extend(clearingSettingsSchema.shape)
  .extend(membershipSettingsSchema.shape)
  .extend(complianceSettingsSchema.shape)
  .extend(deliverySettingsSchema.shape);
export type Settings = z.infer<typeof settingsSchema>;

export const settingsChangeSchema = settingsSchema.partial();
export type SettingsChange = z.infer<typeof settingsChangeSchema>;

export const DEFAULT_SETTINGS: Settings = {
  followTimetable: true,
  weekend: [5, 6],
  auctionRemainder: "expire",
  marketOrdersInAuction: false,
  marketProtection: null,
  minDisclosedPercent: 10,
  maxOrderDays: 90,
  maxTickDecimals: 4,
  coolOffMinutes: 15,
  closingWindowMinutes: 30,
  closingTrades: 10,
  maxTenureMonths: 12,
  closeToMoneyStrikes: 0,
  devolvementGraceDays: 2,
  pollQuorum: 5,
  pollTrimPercent: 20,
  outlierPercent: "3",
  outlierPolls: 3,
  ...DEFAULT_RISK_SETTINGS,
  ...DEFAULT_CLEARING_SETTINGS,
  ...DEFAULT_MEMBERSHIP_SETTINGS,
  ...DEFAULT_COMPLIANCE_SETTINGS,
  ...DEFAULT_DELIVERY_SETTINGS,
};

export function withSettings(settings: Settings, change: SettingsChange): Settings {
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  return settingsSchema.parse({ ...settings, ...Object.fromEntries(given) });
}
