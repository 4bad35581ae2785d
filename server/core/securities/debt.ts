// Prices, yields and accrued interest. Days are counted actual over actual in each coupon period, and a yield compounds
// as often as the coupon is paid.
import { Decimal } from "decimal.js";
import { Exact } from "../formats/decimals";
import { daysBetween } from "../formats/time";
import { couponDate, periodsTo, type Debt } from "./security.schema";

/** Ample for a price to four places, and much quicker at powers than `Exact`. */
const Working = Decimal.clone({ precision: 24 });
const MOST_STEPS = 50;

/** Where a date stands in its coupon period. */
function placeOf(debt: Debt, date: string) {
  const day = date < debt.issueDate ? debt.issueDate : date;
  const passed = periodsTo(debt, day);
  const [last, next] = [couponDate(debt, passed), couponDate(debt, passed + 1)];
  const couponsLeft = debt.maturityDate === null ? Infinity : periodsTo(debt, debt.maturityDate) - passed;
  return { days: daysBetween(last, day), periodDays: daysBetween(last, next), couponsLeft };
}

/** On 100 of face value, up to the day of settlement. */
export function accruedInterest(debt: Debt, settleOn: string): Exact {
  const { days, periodDays } = placeOf(debt, settleOn);
  return new Exact(debt.couponPercent).times(days).dividedBy(debt.couponsAYear * periodDays);
}

export function accruedPaisa(debt: Debt | null, settleOn: string, lots: number): bigint {
  return debt ? BigInt(accruedInterest(debt, settleOn).times(debt.faceValue).times(lots).toFixed(0)) : 0n;
}

/** Without accrued interest. */
export function priceAtYield(debt: Debt, settleOn: string, yieldPercent: Decimal.Value): Decimal {
  const { days, periodDays, couponsLeft } = placeOf(debt, settleOn);
  const coupon = new Working(debt.couponPercent).dividedBy(debt.couponsAYear);
  const rate = new Working(yieldPercent).dividedBy(100 * debt.couponsAYear);
  const growth = rate.plus(1);
  const lastFactor = couponsLeft === Infinity ? new Working(0) : growth.pow(-couponsLeft);
  const annuity = rate.isZero() ? new Working(couponsLeft) : lastFactor.negated().plus(1).dividedBy(rate);
  const atLastCoupon = coupon.times(annuity).plus(lastFactor.times(100));
  return atLastCoupon.times(growth.pow(new Working(days).dividedBy(periodDays))).minus(accruedInterest(debt, settleOn));
}

/** A percentage to four places, by the secant method on the reciprocal of the price, which is nearly straight. Null if there is none. */
export function yieldAtPrice(debt: Debt, settleOn: string, price: string): string | null {
  const accrued = accruedInterest(debt, settleOn);
  const inverse = (clean: Decimal.Value) => new Working(clean).plus(accrued).pow(-1);
  const errorAt = (percent: Decimal) => inverse(priceAtYield(debt, settleOn, percent)).minus(inverse(price));
  let [before, percent] = [new Working(5), new Working(10)];
  let errorBefore = errorAt(before);
  for (let step = 0; step < MOST_STEPS && percent.isFinite() && percent.gt(-100); step++) {
    if (percent.minus(before).abs().lt(1e-8)) return percent.toFixed(4);
    const error = errorAt(percent);
    const next = percent.minus(error.times(percent.minus(before)).dividedBy(error.minus(errorBefore)));
    [before, errorBefore, percent] = [percent, error, next];
  }
  return null;
}
