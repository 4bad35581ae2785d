import { z } from "zod";
import { percentField, takaAmountField, takaOrZeroField, timeField } from "../formats/fields";

/** The figures of reg. 5, 22(10), 23, 34 and 63 to 87. */
export const clearingSettingsSchema = z.strictObject({
  /** When off, every pay-in and pay-out is taken as made as soon as it is worked out. */
  bankFiles: z.boolean(),
  /** Reg. 23(1)(a)(iv) and (vii). */
  payInTime: timeField,
  payOutTime: timeField,
  /** Reg. 22(16)(g). */
  morningStates: z.boolean(),
  viewOnlyDays: z.int().min(1).max(30),

  /** Reg. 34(2)(b). */
  lateChargeHours: z.int().min(1).max(12),
  lateChargePercent: percentField,
  lateChargeMinimum: takaOrZeroField,
  firstDefaultPercent: percentField,
  firstDefaultMinimum: takaOrZeroField,
  laterDefaultPercent: percentField,
  laterDefaultMinimum: takaOrZeroField,
  /** One more than this within the days suspends the member for a day. */
  allowedDefaults: z.int().min(0).max(30),
  defaultDays: z.int().min(1).max(366),

  /** Reg. 22(10): this many shortfalls over the threshold within those days bring on the measure. */
  shortfallMeasure: z.enum(["penal-deposit", "higher-margin", "none"]),
  shortfallThreshold: takaOrZeroField,
  repeatedShortfalls: z.int().min(1).max(30),
  higherMarginPercent: percentField,

  /** The most that a broker may charge, of a future's value and of an option's premium. */
  futuresBrokerageCapPercent: percentField,
  optionsBrokerageCapPercent: percentField,

  /** Reg. 22(7) and 101(1), with NCCL's figures. When off, no report is asked for. The days are trading days. */
  marginReporting: z.boolean(),
  marginCollectionDays: z.int().min(0).max(10),
  marginReportDays: z.int().min(1).max(20),
  collectionPenaltyPercent: percentField,
  /** A shortfall of this amount, or of this many hundredths of the client's margin, pays the higher rate. */
  largeShortCollection: takaOrZeroField,
  largeCollectionShare: z.int().min(1).max(100),
  largeCollectionPenaltyPercent: percentField,
  /** A client's short days in a month beyond this many pay the highest. */
  allowedShortCollections: z.int().min(0).max(31),
  repeatedCollectionPenaltyPercent: percentField,

  /** Reg. 5, 7, 69 and 85. When off, no fee or contribution falls due by itself. */
  fees: z.boolean(),
  enrolmentFee: takaOrZeroField,
  participantEnrolmentFee: takaOrZeroField,
  annualFee: takaOrZeroField,
  annualFeeDays: z.int().min(1).max(366),
  annualFeePenalty: takaOrZeroField,
  firstGuaranteeCall: takaOrZeroField,
  callWorkingDays: z.int().min(1).max(250),
  callInterestPercent: percentField,
  callSuspensionWorkingDays: z.int().min(1).max(250),
  protectionSubscription: takaOrZeroField,
  /** A broker gives the investor protection fund a taka for this much turnover, or part of it. */
  protectionTurnover: takaAmountField,
  /** Reg. 75(4) and (7). */
  claimMonths: z.int().min(1).max(120),
  claimCap: takaAmountField,
});
export type ClearingSettings = z.infer<typeof clearingSettingsSchema>;

export const DEFAULT_CLEARING_SETTINGS: ClearingSettings = {
  bankFiles: true,
  payInTime: "09:30:00",
  payOutTime: "12:00:00",
  morningStates: true,
  viewOnlyDays: 3,
  lateChargeHours: 3,
  lateChargePercent: "0.2",
  lateChargeMinimum: "10000",
  firstDefaultPercent: "0.2",
  firstDefaultMinimum: "10000",
  laterDefaultPercent: "0.25",
  laterDefaultMinimum: "15000",
  allowedDefaults: 3,
  defaultDays: 30,
  shortfallMeasure: "penal-deposit",
  shortfallThreshold: "300000",
  repeatedShortfalls: 3,
  higherMarginPercent: "50",
  futuresBrokerageCapPercent: "1",
  optionsBrokerageCapPercent: "2.5",
  marginReporting: true,
  marginCollectionDays: 2,
  marginReportDays: 5,
  collectionPenaltyPercent: "0.5",
  largeShortCollection: "100000",
  largeCollectionShare: 10,
  largeCollectionPenaltyPercent: "1",
  allowedShortCollections: 3,
  repeatedCollectionPenaltyPercent: "5",
  fees: true,
  enrolmentFee: "20000000",
  participantEnrolmentFee: "5000000",
  annualFee: "100000",
  annualFeeDays: 30,
  annualFeePenalty: "25000",
  firstGuaranteeCall: "250000",
  callWorkingDays: 10,
  callInterestPercent: "0.1",
  callSuspensionWorkingDays: 30,
  protectionSubscription: "100000",
  protectionTurnover: "1000000",
  claimMonths: 6,
  claimCap: "500000",
};

/** The bank meets every pay-in, and nothing is charged, as a scenario assumes. */
export const STILL_CLEARING_SETTINGS = {
  bankFiles: false,
  morningStates: false,
  shortfallMeasure: "none",
  marginReporting: false,
  fees: false,
} satisfies Partial<ClearingSettings>;
