import { z } from "zod";
import { hoursSchema } from "../calendar/calendar.schema";
import { Exact } from "../formats/decimals";
import {
  codeField,
  dateField,
  decimalField,
  percentField,
  positiveDecimalField,
  requiredTextField,
  textField,
  timeField,
} from "../formats/fields";
import { TAKA } from "../formats/money";

/** Bounds that keep prices and money on the order path in safe integers. */
export const MAX_ORDER_LOTS = 1_000_000_000;
const MAX_BASE_TICKS = 100_000_000;
/** The tick with its decimal point taken out. */
const MAX_TICK_DIGITS = 9_000_000;
const MAX_TICK_VALUE_PAISA = 100_000_000;
const MAX_LOT_VALUE_PAISA = 1_000_000_000_000;

export const CONTRACT_STATUSES = ["approved", "live", "expired", "delisted"] as const;
export type ContractStatus = (typeof CONTRACT_STATUSES)[number];

export const categorySchema = z.enum(["non-agri", "agri"]);
export type Category = z.infer<typeof categorySchema>;

/** Reg. 16(2). The band widens from the initial slab to the sum of both. */
const bandSchema = z.strictObject({
  initialPercent: percentField,
  enhancedPercent: percentField,
  /** The least distance from base to edge, for prices near zero. */
  minimum: positiveDecimalField.nullable(),
});
export type BandTerms = z.infer<typeof bandSchema>;

export const DEFAULT_BANDS: Record<Category, BandTerms> = {
  agri: { initialPercent: "4", enhancedPercent: "2", minimum: null },
  "non-agri": { initialPercent: "6", enhancedPercent: "3", minimum: null },
};

const lotsField = z.int().min(1).max(MAX_ORDER_LOTS);

export const deliveryModeSchema = z.enum(["compulsory", "sellers-choice", "both-choice"]);

export const allocationSchema = z.enum(["at-expiry", "staggered"]);

const deliverySchema = z.strictObject({
  mode: deliveryModeSchema,
  tenderStartDate: dateField, // (viii)
  deliveryDate: dateField, // (ix)
  procedure: textField(2000), // (xx)
  costs: textField(2000), // (xxi)
  // (xxii) and (xxvi). The first is the base centre. A discount is a negative premium.
  centres: z
    .array(z.strictObject({ name: requiredTextField(100), premium: decimalField }))
    .min(1, "required")
    .max(50)
    .refine((centres) => new Set(centres.map(({ name }) => name)).size === centres.length, "repeated"),
  staggered: textField(2000), // (xxiv)
  /** Reg. 33(5): whether intentions are allocated at the close of each tender day. */
  allocation: allocationSchema,
  /** Reg. 33(7): intentions are taken until this time of day, and not in this many last trading days. */
  intentionCutOff: timeField,
  intentionsEndDays: z.int().min(0).max(20),
});
export type DeliveryTerms = z.infer<typeof deliverySchema>;

export const USUAL_INTENTIONS = { allocation: "at-expiry", intentionCutOff: "18:30:00", intentionsEndDays: 0 } as const;

/** When a future expires, the one that expires `months` later, on that `day` of the month, is listed. */
const cycleSchema = z.strictObject({
  /** What its symbols begin with: GOLD for GOLD-JAN27. */
  prefix: codeField.max(30),
  months: z.int().min(1).max(60),
  day: z.int().min(1).max(31),
});

/** What exercise gives: the future at the strike, or the difference from its settlement price in cash. */
export const optionSettlementSchema = z.enum(["futures", "cash"]);

const optionSchema = z.strictObject({
  underlying: codeField,
  right: z.enum(["call", "put"]), // (xxvii)
  style: z.literal("european"), // (xxviii)
  strike: decimalField, // (xxix)
  strikeInterval: positiveDecimalField, // (xxx)
  premiumTerms: textField(2000), // (xxxi)
  settlement: optionSettlementSchema,
});

/** The numerals are those of reg. 18(1). */
export const contractFieldsSchema = z.strictObject({
  /** The code that orders name. It never changes and is never used again. */
  symbol: codeField,
  commodity: codeField, // (i)
  commodityName: requiredTextField(60),
  category: categorySchema,
  description: requiredTextField(200), // (ii)
  listing: textField(2000), // (iii)
  cycle: cycleSchema.nullable(),
  launchDate: dateField, // (iv)
  expiryDate: dateField, // (v)
  tradingDays: z.array(z.int().min(0).max(6)).min(1, "required").max(7), // (vi)
  hours: hoursSchema, // (vii)
  unit: requiredTextField(20),
  contractSize: positiveDecimalField, // (x)
  quotationBase: positiveDecimalField, // (xi)
  currency: z.literal(TAKA), // (xii)
  maxOrderLots: lotsField, // (xiii)
  tick: positiveDecimalField, // (xiv)
  /** Reg. 16(1): stands for the previous close on the first day. */
  basePrice: decimalField,
  referenceMarket: textField(500), // (xv)
  clientLimitLots: lotsField.nullable(), // (xvi)
  memberLimitLots: lotsField.nullable(),
  band: bandSchema.nullable(), // (xvii)
  initialMarginPercent: percentField, // (xviii)
  extremeLossPercent: percentField,
  otherMargins: textField(2000),
  /** (xix): a contract without delivery terms is settled in cash. */
  delivery: deliverySchema.nullable(),
  /** Reg. 22(5)(a)(iii): farm contracts earn a spread benefit only against those of the same season. */
  cropSeason: textField(60),
  dueDateRate: textField(2000), // (xxiii)
  grade: textField(4000), // (xxv)
  option: optionSchema.nullable(),
  furtherRegulations: textField(4000), // (xxxii)
  otherParameters: textField(4000), // (xxxiii)
});
export type ContractSpec = z.infer<typeof contractFieldsSchema>;

type Sizing = Pick<ContractSpec, "contractSize" | "quotationBase" | "tick">;

/** What one lot gains when the price rises by a tick. */
export function tickValueInPaisa(spec: Sizing): Exact {
  return new Exact(spec.tick).times(100).times(spec.contractSize).dividedBy(spec.quotationBase);
}

export const contractSpecSchema = contractFieldsSchema.superRefine((spec, context) => {
  const problem = (path: string[], message: string) => context.addIssue({ code: "custom", path, message });
  const tickValue = tickValueInPaisa(spec);
  const tickDigits = new Exact(spec.tick).times(10 ** new Exact(spec.tick).decimalPlaces());
  const baseTicks = new Exact(spec.basePrice).dividedBy(spec.tick);
  // With a fraction of a paisa, rounding would stop longs' and shorts' results from cancelling.
  if (!tickValue.isInteger()) problem(["tick"], "tick-value");
  if (tickValue.gt(MAX_TICK_VALUE_PAISA) || tickDigits.gt(MAX_TICK_DIGITS)) problem(["tick"], "too-large");
  if (!baseTicks.isInteger()) problem(["basePrice"], "off-tick");
  if (baseTicks.abs().gt(MAX_BASE_TICKS) || baseTicks.abs().times(tickValue).gt(MAX_LOT_VALUE_PAISA)) {
    problem(["basePrice"], "too-large");
  }
  if (spec.expiryDate < spec.launchDate) problem(["expiryDate"], "before-launch");
  if (!spec.delivery) return;
  if (spec.delivery.tenderStartDate < spec.launchDate) problem(["delivery", "tenderStartDate"], "before-launch");
  if (spec.delivery.tenderStartDate > spec.expiryDate) problem(["delivery", "tenderStartDate"], "after-expiry");
  if (spec.delivery.deliveryDate < spec.expiryDate) problem(["delivery", "deliveryDate"], "before-expiry");
});

/** Reg. 20(2): these change only at nil open interest. */
export const MATERIAL_FIELDS = [
  "commodity",
  "category",
  "unit",
  "contractSize",
  "quotationBase",
  "maxOrderLots",
  "tick",
  "referenceMarket",
  "delivery",
  "grade",
  "option",
] as const satisfies (keyof ContractSpec)[];

function sortedKeys(_: string, value: unknown): unknown {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function changedFields(before: ContractSpec, after: ContractSpec): (keyof ContractSpec)[] {
  const fields = contractFieldsSchema.keyof().options;
  return fields.filter(
    (field) => JSON.stringify(before[field], sortedKeys) !== JSON.stringify(after[field], sortedKeys),
  );
}

/** Reg. 27(2)(b): the delivery period moves with an expiry that is advanced, whatever is open. */
export function isMaterialChange(before: ContractSpec, after: ContractSpec): boolean {
  const undated = ({ delivery, ...spec }: ContractSpec) => ({
    ...spec,
    delivery: delivery && { ...delivery, tenderStartDate: "", deliveryDate: "" },
  });
  const changed =
    after.expiryDate < before.expiryDate
      ? changedFields(undated(before), undated(after))
      : changedFields(before, after);
  return MATERIAL_FIELDS.some((field) => changed.includes(field));
}

export function areQuotedAlike(a: ContractSpec, b: ContractSpec): boolean {
  return a.unit === b.unit && new Exact(a.quotationBase).eq(b.quotationBase);
}
