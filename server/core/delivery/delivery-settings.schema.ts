import { z } from "zod";
import { percentField, takaOrZeroField, timeField } from "../formats/fields";

const months = z.int().min(1).max(120);
const days = z.int().min(1).max(60);

/** Reg. 36 to 53. */
export const warehousingSettingsSchema = z.strictObject({
  accreditationMonths: months,
  providerCapital: takaOrZeroField,
  /** Reg. 38(1)(b): for one commodity, for more, and as a share of paid-up capital. */
  providerNetWorth: takaOrZeroField,
  providerNetWorthMany: takaOrZeroField,
  netWorthCapitalPercent: percentField,
  goodsTimesNetWorth: z.int().min(1).max(1000),
  netWorthGraceMonths: months,
  warehouseRadiusKm: z.int().min(1).max(1000),
  securityDeposit: takaOrZeroField,
  /** Reg. 38(3)(a): the rate of the slab that the goods' value falls in applies to the whole of it. */
  lowCoverPercent: percentField,
  lowCoverUpTo: takaOrZeroField,
  middleCoverPercent: percentField,
  middleCoverUpTo: takaOrZeroField,
  highCoverPercent: percentField,
  coverCashPercent: percentField,
  coverSecurityHaircut: percentField,
  topUpDays: days,
  holdBackPercent: percentField,
  holdBackMonths: months,
  surrenderBarMonths: months,
  auditMonths: months,
  removalMonths: months,
});

/** Reg. 22(5)(e), 33 and 34(3)-(4), with the procedures that fill their gaps. */
export const physicalSettingsSchema = z.strictObject({
  /** Trading days from allocation to pay-in and pay-out, and the time of day at which pay-in ends. */
  deliveryDays: z.int().min(1).max(2),
  deliveryTime: timeField,
  deliveryMarginFloor: percentField,
  deliveryMarginBase: percentField,
  agriFinePercent: percentField,
  agriCompensationPercent: percentField,
  nonAgriFinePercent: percentField,
  nonAgriCompensationPercent: percentField,
  fineProtectionPercent: percentField,
  wilfulFinePercent: percentField,
  repeatedFinePercent: percentField,
  repeatedDefaults: z.int().min(2).max(20),
  defaultMonths: months,
  bothChoiceFinePercent: percentField,
  bothChoiceCostPercent: percentField,
  undeliveredFinePercent: percentField,
  /** The most mark-to-market loss that is deferred for one farmers' organisation, and for all. */
  deferralCap: takaOrZeroField,
  deferralTotalCap: takaOrZeroField,
  invoiceLateFee: takaOrZeroField,
  invoiceQueryPercent: percentField,
});

export const deliverySettingsSchema = warehousingSettingsSchema.extend(physicalSettingsSchema.shape);
export type DeliverySettings = z.infer<typeof deliverySettingsSchema>;

export const DEFAULT_DELIVERY_SETTINGS: DeliverySettings = {
  accreditationMonths: 36,
  providerCapital: "100000000",
  providerNetWorth: "75000000",
  providerNetWorthMany: "150000000",
  netWorthCapitalPercent: "75",
  goodsTimesNetWorth: 33,
  netWorthGraceMonths: 6,
  warehouseRadiusKm: 100,
  securityDeposit: "10000000",
  lowCoverPercent: "2",
  lowCoverUpTo: "2500000000",
  middleCoverPercent: "3",
  middleCoverUpTo: "5000000000",
  highCoverPercent: "4",
  coverCashPercent: "25",
  coverSecurityHaircut: "10",
  topUpDays: 7,
  holdBackPercent: "10",
  holdBackMonths: 6,
  surrenderBarMonths: 24,
  auditMonths: 6,
  removalMonths: 3,
  deliveryDays: 2,
  deliveryTime: "14:30:00",
  deliveryMarginFloor: "25",
  deliveryMarginBase: "3",
  agriFinePercent: "4",
  agriCompensationPercent: "2",
  nonAgriFinePercent: "3",
  nonAgriCompensationPercent: "1",
  fineProtectionPercent: "0.25",
  wilfulFinePercent: "3",
  repeatedFinePercent: "3",
  repeatedDefaults: 3,
  defaultMonths: 6,
  bothChoiceFinePercent: "2.5",
  bothChoiceCostPercent: "4",
  undeliveredFinePercent: "0.5",
  deferralCap: "2500000",
  deferralTotalCap: "50000000",
  invoiceLateFee: "5000",
  invoiceQueryPercent: "0.1",
};
