// Reads numbers, dates and times as people type them. Each reader gives null for what it cannot be sure of.
import { MONTHS } from "./time";

const BENGALI_ZERO = 0x09e6;
const PLAIN = /^-?\d+(\.\d+)?$/;
const IN_THOUSANDS = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const IN_LAKH = /^-?[1-9]\d?(,\d\d)*,\d{3}(\.\d+)?$/;

function tidy(text: string): string {
  return text
    .trim()
    .replace(/[০-৯]/g, (digit) => String(digit.charCodeAt(0) - BENGALI_ZERO))
    .replace("−", "-");
}

/** Takes "1,23,456.50", "123,456.50" and Bengali digits. "1,5" is ambiguous, so it gives null. */
export function readDecimal(text: string): string | null {
  const typed = tidy(text)
    .replace(/^(-?)৳\s*/, "$1")
    .replace(/^\+/, "")
    .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`);
  const readable = PLAIN.test(typed) || IN_THOUSANDS.test(typed) || IN_LAKH.test(typed);
  return readable ? typed.replaceAll(",", "") : null;
}

export function readWholeNumber(text: string): number | null {
  const decimal = readDecimal(text);
  return decimal !== null && /^-?\d{1,15}(\.0+)?$/.test(decimal) ? Number(decimal) : null;
}

function dateFrom(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : null;
}

/** Takes "2027-01-28", "28/01/2027" (day first), "28-Jan-27", "28 Jan 2027" and "28JAN2027". */
export function readDate(text: string): string | null {
  const typed = tidy(text);
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(typed);
  if (iso) return dateFrom(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  const dayFirst = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/.exec(typed);
  if (dayFirst) return dateFrom(Number(dayFirst[3]), Number(dayFirst[2]), Number(dayFirst[1]));
  const named = /^(\d\d?)[ -]?([a-z]{3})[ -]?(\d{4}|\d\d)$/i.exec(typed);
  if (!named) return null;
  const month = MONTHS.findIndex((name) => name.toLowerCase() === named[2]?.toLowerCase());
  return dateFrom(Number(named[3]), month + 1, Number(named[1]));
}

/** Takes "9:30" and "09:30:00", on the 24-hour clock. */
export function readTime(text: string): string | null {
  const parts = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(tidy(text));
  return parts ? `${parts[1]?.padStart(2, "0")}:${parts[2]}:${parts[3] ?? "00"}` : null;
}
