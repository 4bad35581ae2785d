// Reads numbers, dates and times as people type them. Each reader gives null for what it cannot be sure of.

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
    .replace(/^\+(?!-)/, "")
    .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`);
  const readable = PLAIN.test(typed) || IN_THOUSANDS.test(typed) || IN_LAKH.test(typed);
  return readable ? typed.replaceAll(",", "") : null;
}

/** An identifier made of digits, without the spaces and hyphens that group them. */
export function readDigits(text: string): string {
  return tidy(text).replace(/[\s-]/g, "");
}

export function readWholeNumber(text: string): number | null {
  const decimal = readDecimal(text);
  return decimal !== null && /^-?\d{1,15}(\.0+)?$/.test(decimal) ? Number(decimal) : null;
}

const MONTH_NAMES = "january february march april may june july august september october november december".split(" ");

const BENGALI_MONTH_NAMES = "জানুয়ারি ফেব্রুয়ারি মার্চ এপ্রিল মে জুন জুলাই আগস্ট সেপ্টেম্বর অক্টোবর নভেম্বর ডিসেম্বর"
  .normalize()
  .split(" ");

/** Two digits mean 1970 to 2069. */
function dateFrom(yearText = "", month: number, dayText = ""): string | null {
  const [digits, day] = [Number(yearText), Number(dayText)];
  const year = yearText.length > 2 ? digits : digits + (digits < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && year < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : null;
}

function monthOf(name = ""): number {
  return MONTH_NAMES.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Takes "2027-01-28", "28/01/2027" (day first), "28-Jan-27", "28JAN2027", "28 January 2027", "28 মে 2027" and "Jan 28, 2027". */
export function readDate(text: string): string | null {
  const typed = tidy(text)
    .normalize()
    .replace(/\p{Script=Bengali}+/u, (name) => MONTH_NAMES[BENGALI_MONTH_NAMES.indexOf(name)] ?? name);
  const yearFirst = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/.exec(typed);
  if (yearFirst) return dateFrom(yearFirst[1], Number(yearFirst[2]), yearFirst[3]);
  const dayFirst = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/.exec(typed);
  if (dayFirst) return dateFrom(dayFirst[3], Number(dayFirst[2]), dayFirst[1]);
  const named = /^(\d\d?)[\s-]?([a-z]{3,9}),?[\s-]?(\d{4}|\d\d)$/i.exec(typed);
  if (named) return dateFrom(named[3], monthOf(named[2]), named[1]);
  const monthFirst = /^([a-z]{3,9})\s(\d\d?),?\s(\d{4})$/i.exec(typed);
  return monthFirst && dateFrom(monthFirst[3], monthOf(monthFirst[1]), monthFirst[2]);
}

/** Takes "9:30" and "09:30:00", on the 24-hour clock. */
export function readTime(text: string): string | null {
  const parts = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(tidy(text));
  return parts ? `${parts[1]?.padStart(2, "0")}:${parts[2]}:${parts[3] ?? "00"}` : null;
}

/** Takes a Bangladeshi mobile, 013 to 019, with or without +880, and gives it as "+8801712345678". */
export function readMobile(text: string): string | null {
  const number = /^(?:(?:\+|00)?88)?0(1[3-9]\d{8})$/.exec(tidy(text).replace(/[\s()-]/g, ""))?.[1];
  return number ? `+880${number}` : null;
}
