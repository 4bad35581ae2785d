import { Decimal } from "decimal.js";

/** Decimal arithmetic with room for any amount, rounding halves away from zero. */
export const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP, toExpNeg: -60, toExpPos: 60 });
export type Exact = Decimal;

/** Without needless zeros, which is how the tables give a decimal back. */
export function plainDecimal(decimal: string): string {
  return new Exact(decimal).toFixed();
}

/** Writes a whole number of 10^-decimals as a decimal string: (-5, 2) gives "-0.05". */
export function scaledToDecimal(units: number | bigint, decimals: number): string {
  if (decimals === 0) return String(units);
  const digits = String(units < 0 ? -units : units).padStart(decimals + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** Divides to the nearest whole number, halves away from zero. The divisor is positive. */
export function divideToNearest(dividend: bigint, divisor: bigint): bigint {
  const size = ((dividend < 0n ? -dividend : dividend) * 2n + divisor) / (divisor * 2n);
  return dividend < 0n ? -size : size;
}

/** Groups a decimal string in lakh and crore: "1234567.5" gives "12,34,567.5". */
export function groupDigits(decimal: string): string {
  return decimal.replace(/\d+/, (whole) => whole.replace(/(\d)(?=(\d\d)*\d{3}$)/g, "$1,"));
}

/** Groups in lakh and crore, with at least `decimals` places. It never rounds a digit away. */
export function formatNumber(value: string | number, { decimals = 0, signed = false } = {}): string {
  const number = new Exact(value);
  const sign = number.lt(0) ? "−" : signed && number.gt(0) ? "+" : "";
  return sign + groupDigits(number.abs().toFixed(Math.max(decimals, number.decimalPlaces())));
}
