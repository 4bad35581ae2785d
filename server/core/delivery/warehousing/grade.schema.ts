// A commodity's standard for delivery, and how an assay is judged against it.
import { z } from "zod";
import { Exact } from "../../formats/decimals";
import { codeField, decimalField, percentField, positiveDecimalField, requiredTextField } from "../../formats/fields";

/** To the millionth, and within a bound that keeps any lot's worth in safe integers. */
export const quantityField = positiveDecimalField.refine(
  (text) => new Exact(text).lte("1e9") && new Exact(text).decimalPlaces() <= 6,
  "too-large",
);

const parameterSchema = z
  .strictObject({
    /** With its unit: "Moisture (%)". */
    name: requiredTextField(60),
    /** A reading outside these rejects the lot. */
    least: decimalField.nullable(),
    most: decimalField.nullable(),
    /** The reading that the contract's price is for, and the percentage of the price that each point above it adds. */
    basis: decimalField,
    percentPerPoint: decimalField,
    /** Whether a reading better than the basis earns a premium. A worse one always bears its discount. */
    earnsPremium: z.boolean(),
  })
  .refine(({ least, basis }) => least === null || new Exact(least).lte(basis), {
    path: ["least"],
    error: "above-basis",
  })
  .refine(({ most, basis }) => most === null || new Exact(most).gte(basis), { path: ["most"], error: "below-basis" });
export type GradeParameter = z.infer<typeof parameterSchema>;

export const standardSchema = z.strictObject({
  /** The commodity's code. */
  id: codeField,
  unit: requiredTextField(20),
  /** What one receipt is for, which is the delivery lot, and how far its weight may stray from that. */
  lotQuantity: quantityField,
  tolerancePercent: percentField,
  /** The space that a lot takes. */
  lotTonnes: quantityField,
  coldStorage: z.boolean(),
  /** Calendar days from an assay to the end of its validity, and from deposit to the final expiry date. */
  validityDays: z.int().min(1).max(3660),
  lifeDays: z.int().min(1).max(36_600),
  parameters: z
    .array(parameterSchema)
    .min(1, "required")
    .max(20)
    .refine((rows) => new Set(rows.map(({ name }) => name)).size === rows.length, "repeated"),
});
export type Standard = z.infer<typeof standardSchema>;

export const readingSchema = z.strictObject({ name: requiredTextField(60), value: decimalField });
export type Reading = z.infer<typeof readingSchema>;

/** Past this the goods are no longer the contract's goods. */
const LARGEST_ADJUSTMENT_PERCENT = 100;

export function gradeReading({ least, most, basis, percentPerPoint, earnsPremium }: GradeParameter, value: string) {
  const reading = new Exact(value);
  const percent = reading.minus(basis).times(percentPerPoint);
  const passed = (least === null || reading.gte(least)) && (most === null || reading.lte(most));
  return { passed, percent: earnsPremium ? percent : Exact.min(percent, 0) };
}

/** Null unless there is exactly one reading for each parameter. A discount is a negative premium. */
export function grade({ parameters }: Pick<Standard, "parameters">, readings: readonly Reading[]) {
  const graded = parameters.flatMap((parameter) =>
    readings
      .filter(({ name }) => name === parameter.name)
      .slice(0, 1)
      .map((reading) => ({ ...reading, ...gradeReading(parameter, reading.value) })),
  );
  if (graded.length !== parameters.length || readings.length !== parameters.length) return null;
  const premium = Exact.sum(0, ...graded.map(({ percent }) => percent)).toDecimalPlaces(4);
  const wild = premium.abs().gte(LARGEST_ADJUSTMENT_PERCENT);
  const failed = graded.filter(({ passed, percent }) => !passed || (wild && !percent.isZero()));
  return { failed: failed.map(({ name }) => name), premiumPercent: failed.length > 0 ? "0" : premium.toFixed() };
}

export function toleranceOf({ lotQuantity, tolerancePercent }: Pick<Standard, "lotQuantity" | "tolerancePercent">) {
  const leeway = new Exact(lotQuantity).times(tolerancePercent).dividedBy(100);
  return { low: leeway.negated().plus(lotQuantity).toFixed(), high: leeway.plus(lotQuantity).toFixed() };
}
