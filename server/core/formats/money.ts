import { divideToNearest, Exact, groupDigits, scaledToDecimal } from "./decimals";

/** The exchange's own currency. Only securities trade in others. */
export const TAKA = "BDT";

export function paisaToTaka(paisa: number | bigint): string {
  return scaledToDecimal(paisa, 2);
}

/** Rounds to the nearest paisa, halves away from zero. */
export function takaToPaisa(taka: string): bigint {
  return BigInt(new Exact(taka).times(100).toFixed(0));
}

/** Shows taka as "৳12,34,567.50". With `signed`, a gain carries a plus. */
export function formatTaka(taka: string, options: { signed?: boolean } = {}): string {
  const amount = new Exact(taka).toDecimalPlaces(2);
  const plus = options.signed && amount.gt(0) ? "+" : "";
  return `${amount.lt(0) ? "−" : plus}৳${groupDigits(amount.abs().toFixed(2))}`;
}

/** Taka as above, and any other currency as "USD 1,234.50". */
export function formatMoney(amount: string, currency: string): string {
  if (currency === TAKA) return formatTaka(amount);
  const exact = new Exact(amount).toDecimalPlaces(2);
  return `${exact.lt(0) ? "−" : ""}${currency} ${exact
    .abs()
    .toFixed(2)
    .replace(/\B(?=(\d{3})+\.)/g, ",")}`;
}

/** A percentage of an amount, to the nearest paisa unless it is a limit, which rounds down. */
export function percentOfPaisa(paisa: bigint, percent: string, rounding: "nearest" | "down" = "nearest"): bigint {
  const [whole = "", fraction = ""] = percent.split(".");
  const [product, divisor] = [paisa * BigInt(whole + fraction), 100n * 10n ** BigInt(fraction.length)];
  return rounding === "down" ? product / divisor : divideToNearest(product, divisor);
}
