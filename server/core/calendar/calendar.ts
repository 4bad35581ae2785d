import { addDays, weekdayOf } from "../formats/time";
import type { CalendarDay, ChangedHours, Hours } from "./calendar.schema";

/** Which days the market trades, and on which of them the hours differ. */
export class Calendar {
  private readonly days = new Map<string, CalendarDay["kind"]>();
  private readonly hours = new Map<string, Hours | null>();

  constructor(public weekend: readonly number[]) {}

  setDay(day: Pick<CalendarDay, "date" | "kind">): void {
    this.days.set(day.date, day.kind);
  }

  setHours(change: Omit<ChangedHours, "reason">): void {
    this.hours.set(`${change.date} ${change.symbol ?? ""}`, change.hours);
  }

  /** The change for one contract or, with no symbol, for the whole market. */
  changedHours(date: string, symbol: string | null): Hours | null {
    return this.hours.get(`${date} ${symbol ?? ""}`) ?? null;
  }

  isSpeciallyOpen(date: string): boolean {
    return this.days.get(date) === "open";
  }

  isTradingDay(date: string): boolean {
    if (this.days.get(date) === "holiday") return false;
    return this.isSpeciallyOpen(date) || !this.weekend.includes(weekdayOf(date));
  }

  nextTradingDay(date: string): string {
    let day = addDays(date, 1);
    while (!this.isTradingDay(day)) day = addDays(day, 1);
    return day;
  }

  addTradingDays(date: string, days: number): string {
    let day = date;
    for (let count = 0; count < days; count++) day = this.nextTradingDay(day);
    return day;
  }

  /** The trading days after one date and up to another, counted no further than `most`. */
  tradingDaysBetween(after: string, upTo: string, most = Infinity): number {
    let count = 0;
    for (let day = this.nextTradingDay(after); day <= upTo && count < most; day = this.nextTradingDay(day)) count++;
    return count;
  }

  tradingDayOnOrBefore(date: string): string {
    let day = date;
    while (!this.isTradingDay(day)) day = addDays(day, -1);
    return day;
  }
}
