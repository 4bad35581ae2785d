import { z } from "zod";
import { Exact } from "../formats/decimals";
import { dateField, percentField, positiveDecimalField, reasonField, takaOrZeroField } from "../formats/fields";
import { marginKindSchema } from "./collateral.schema";

const wholePercent = z.int().min(1).max(100);
const rising = (levels: number[]) => levels.every((level, index) => level > (levels[index - 1] ?? 0));
const alertLevels = z.array(wholePercent).min(1).max(6).refine(rising, "rising");

/** The figures of reg. 14 to 16, 21 and 22 that hold for the whole market. */
export const riskSettingsSchema = z.strictObject({
  /** When off, initial margin is each contract's floor. */
  volatilityMargins: z.boolean(),
  volatilityDecay: positiveDecimalField.refine((text) => new Exact(text).lt(1), "too-large"),
  volatilitySigmas: positiveDecimalField.refine((text) => new Exact(text).lte(10), "too-large"),
  /** The least initial margin on a lot whose price is at or near zero. */
  nearZeroLotMargin: takaOrZeroField.refine((text) => new Exact(text).lte(10_000_000), "too-large"),
  preExpiryMargins: z.boolean(),
  /** Reg. 22(17)(b). Null refreshes only at the start of the day. */
  riskRefreshMinutes: z.int().min(1).max(120).nullable(),
  /** Reg. 22(5)(a)(iii). */
  spreadBenefitPercent: percentField,
  spreadExpiries: z.int().min(0).max(12),

  /** Reg. 21(2). */
  exposurePercent: wholePercent,
  /** Reg. 22(4): the least share of cash in what is counted. */
  cashPercent: wholePercent,
  haircutPercent: z.record(marginKindSchema, percentField),
  /** Reg. 22(5): how much of the room for non-cash collateral one kind may fill. Zero does not accept it. */
  concentrationPercent: z.record(marginKindSchema, percentField),
  /** The same for one bank or issuer. */
  issuerConcentrationPercent: percentField,

  /** Reg. 22(2). When off, no base minimum deposit is needed. */
  baseDeposits: z.boolean(),
  tradingBaseDeposit: takaOrZeroField,
  selfClearingBaseDeposit: takaOrZeroField,
  fullClearingBaseDeposit: takaOrZeroField,
  baseDepositPerTradingBroker: takaOrZeroField,
  baseCashPercent: wholePercent,
  /** Reg. 22(2)(e): one of the exchange's shares counts for the higher of its face value and this much of its price. */
  exchangeShareFaceValue: takaOrZeroField,
  exchangeSharePercent: percentField,
  /** How much of the room for non-cash collateral they may fill. */
  exchangeShareRoomPercent: percentField,

  /** Reg. 22(9) and 22(16)(a)(i). */
  marginAlertPercents: alertLevels,
  lossAlertPercents: alertLevels,
  /** Reg. 22(8). */
  riskReductionPercent: wholePercent,
  normalPercent: wholePercent,
  /** Reg. 22(16)(e): more breaches than this within so many days are repeated breaches. */
  allowedBreaches: z.int().min(0).max(30),
  breachDays: z.int().min(1).max(366),
  /** Reg. 22(16)(c). */
  tearUpCompensationPercent: percentField,
  tearUpFinePercent: percentField,

  /** Reg. 15. */
  memberPositionLimits: z.boolean(),
  memberLimitTimes: z.int().min(1).max(1000),
  optionLimitTimes: z.int().min(1).max(10),
  clientSharePercent: z.int().min(0).max(100),
  agriMemberSharePercent: z.int().min(0).max(100),
  nonAgriMemberSharePercent: z.int().min(0).max(100),

  /** Reg. 16(2)(a) and (f). */
  launchDayBands: z.boolean(),
  launchTrades: z.int().min(1).max(1000),
  /** Reg. 16(2)(d): the largest step. */
  maxRelaxationPercent: percentField,

  /** When off, an option's base price and band are set as a future's are. */
  modelOptionPrices: z.boolean(),
  interestPercent: percentField,
  /** The share of the loss that counts in the two extreme scenarios. */
  extremeScenarioPercent: percentField,
  listStrikes: z.boolean(),
  strikesEachSide: z.int().min(1).max(25),
  devolvementWarningDays: z.int().min(0).max(20),
});
export type RiskSettings = z.infer<typeof riskSettingsSchema>;

/** A change that is announced now, and applies as the first trading day from its date opens. */
export const settingsNoticeSchema = z.strictObject({
  change: riskSettingsSchema.partial(),
  from: dateField,
  reason: reasonField,
});
export type SettingsNotice = z.infer<typeof settingsNoticeSchema>;

export const scheduledSettingsSchema = settingsNoticeSchema.extend({ id: z.int() });
export type ScheduledSettings = z.infer<typeof scheduledSettingsSchema>;

const eachKind = (percent: string) => ({
  "fixed-deposit": percent,
  "bank-guarantee": percent,
  "government-security": percent,
  "equity-1": percent,
  "equity-2": percent,
  "mutual-fund": percent,
});

export const DEFAULT_RISK_SETTINGS: RiskSettings = {
  volatilityMargins: true,
  volatilityDecay: "0.94",
  volatilitySigmas: "3.5",
  nearZeroLotMargin: "10000",
  preExpiryMargins: true,
  riskRefreshMinutes: 120,
  spreadBenefitPercent: "75",
  spreadExpiries: 3,
  exposurePercent: 80,
  cashPercent: 80,
  haircutPercent: { ...eachKind("0"), "equity-1": "20", "equity-2": "30", "mutual-fund": "10" },
  concentrationPercent: eachKind("100"),
  issuerConcentrationPercent: "100",
  baseDeposits: true,
  tradingBaseDeposit: "1000000",
  selfClearingBaseDeposit: "5000000",
  fullClearingBaseDeposit: "10000000",
  baseDepositPerTradingBroker: "5000000",
  baseCashPercent: 60,
  exchangeShareFaceValue: "10",
  exchangeSharePercent: "75",
  exchangeShareRoomPercent: "50",
  marginAlertPercents: [60, 75, 90],
  lossAlertPercents: [70, 80, 90],
  riskReductionPercent: 90,
  normalPercent: 85,
  allowedBreaches: 2,
  breachDays: 30,
  tearUpCompensationPercent: "8",
  tearUpFinePercent: "1",
  memberPositionLimits: true,
  memberLimitTimes: 10,
  optionLimitTimes: 2,
  clientSharePercent: 5,
  agriMemberSharePercent: 15,
  nonAgriMemberSharePercent: 20,
  launchDayBands: true,
  launchTrades: 10,
  maxRelaxationPercent: "3",
  modelOptionPrices: true,
  interestPercent: "8",
  extremeScenarioPercent: "35",
  listStrikes: true,
  strikesEachSide: 5,
  devolvementWarningDays: 3,
};

/** Switches off whatever would move margins, bands or listings by itself, as a scenario assumes. */
export const STILL_RISK_SETTINGS = {
  volatilityMargins: false,
  nearZeroLotMargin: "0",
  preExpiryMargins: false,
  riskRefreshMinutes: null,
  baseDeposits: false,
  memberPositionLimits: false,
  launchDayBands: false,
  modelOptionPrices: false,
  listStrikes: false,
} satisfies Partial<RiskSettings>;
