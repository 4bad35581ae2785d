// Dates are "2027-01-28" and times of day "14:30:00", both Dhaka's. An instant is milliseconds since 1970.

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const DAY_MS = 24 * 60 * MINUTE_MS;

/** Bangladesh keeps UTC+6 all year. */
export const DHAKA_OFFSET_MS = 6 * 60 * MINUTE_MS;

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export function instantOf(date: string, time = "00:00:00"): number {
  return Date.parse(`${date}T${time}+06:00`);
}

export function dateOf(instant: number): string {
  return new Date(instant + DHAKA_OFFSET_MS).toISOString().slice(0, 10);
}

export function timeOf(instant: number): string {
  return new Date(instant + DHAKA_OFFSET_MS).toISOString().slice(11, 19);
}

export function addDays(date: string, days: number): string {
  return dateOf(instantOf(date) + days * DAY_MS);
}

/** The same day some months on, or that month's last day if it is shorter. */
export function addMonths(date: string, months: number): string {
  const start = new Date(date);
  const end = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + months + 1, 0));
  end.setUTCDate(Math.min(start.getUTCDate(), end.getUTCDate()));
  return end.toISOString().slice(0, 10);
}

/** Sunday is 0. */
export function weekdayOf(date: string): number {
  return new Date(date).getUTCDay();
}

export interface DateFormats {
  months: readonly string[];
  /** Shows a date as "28 Jan 2027". */
  formatDate: (date: string) => string;
  /** Shows an instant as "28 Jan 2027 14:30:00". */
  formatInstant: (instant: number) => string;
}

export function dateFormats(months: readonly string[]): DateFormats {
  function formatDate(date: string): string {
    const day = new Date(date);
    return `${day.getUTCDate()} ${months[day.getUTCMonth()]} ${day.getUTCFullYear()}`;
  }
  return { months, formatDate, formatInstant: (instant) => `${formatDate(dateOf(instant))} ${timeOf(instant)}` };
}

/** In English. What is also shown in Bengali takes its formats from `components/messages/dates.ts`. */
export const { formatDate, formatInstant } = dateFormats(MONTHS);

export function daysBetween(from: string, to: string): number {
  return (instantOf(to) - instantOf(from)) / DAY_MS;
}

/** The 1 July on or before a date. */
export function financialYearStart(date: string): string {
  return `${Number(date.slice(0, 4)) - (date.slice(5) < "07-01" ? 1 : 0)}-07-01`;
}

export function quarterStart(date: string): string {
  return addMonths(`${date.slice(0, 7)}-01`, -((Number(date.slice(5, 7)) - 1) % 3));
}
