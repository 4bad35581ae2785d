import type { Exchange } from "../exchange";
import { planSessions } from "../matching/timetable";
import type { Refusal } from "../refusal";
import type { CalendarDay, ChangedHours } from "./calendar.schema";

export function setCalendarDay(exchange: Exchange, day: CalendarDay): Refusal | null {
  if (day.date <= exchange.date) return { code: "date-begun", date: exchange.date };
  exchange.calendar.setDay(day);
  exchange.changes.calendarDays.set(day.date, day);
  exchange.emit({ type: "calendar-changed", ...day });
  return null;
}

export function changeHours(exchange: Exchange, change: ChangedHours): Refusal | null {
  if (change.date < exchange.date) return { code: "date-past", date: exchange.date };
  if (change.date > exchange.date && !exchange.calendar.isTradingDay(change.date)) {
    return { code: "not-trading-day", date: change.date };
  }
  if (
    change.symbol !== null &&
    !exchange.contracts.has(change.symbol) &&
    !exchange.securities.listed.has(change.symbol)
  ) {
    return { code: "unknown-contract", symbol: change.symbol };
  }
  exchange.calendar.setHours(change);
  exchange.changes.changedHours.set(`${change.date} ${change.symbol ?? ""}`, change);
  for (const contract of exchange.timetabled()) planSessions(exchange, contract);
  exchange.emit({ type: "hours-changed", ...change });
  return null;
}
