// Reg. 8(1) and 8(2): a month of the trading calendar.
import { z } from "zod";
import { Calendar } from "@/server/core/calendar/calendar";
import { calendarDaySchema, hoursSchema } from "@/server/core/calendar/calendar.schema";
import { addDays, addMonths } from "@/server/core/formats/time";
import { settingsSchema } from "@/server/core/settings.schema";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import { currentSpecifications } from "./specifications";

export const monthField = z.string().regex(/^2[01]\d\d-(0[1-9]|1[0-2])$/, "date");

/** Each contract's last trading day: as it was for one that has expired, and as the calendar has it for the rest. */
async function lastTradingDays(database: Reads, calendar: Calendar, today: string) {
  const [current, expired] = await Promise.all([
    currentSpecifications(database),
    database.contractDay.groupBy({ by: ["symbol"], where: { contract: { status: "expired" } }, _max: { date: true } }),
  ]);
  return [
    ...expired.map(({ symbol, _max }) => ({ symbol, date: _max.date && fromDateColumn(_max.date) })),
    ...current.map(({ spec }) => {
      const date = calendar.tradingDayOnOrBefore(spec.expiryDate);
      return { symbol: spec.symbol, date: date < today ? today : date };
    }),
  ];
}

/** The calendar from a date on, with the days that have been declared in it. */
async function calendarFrom(database: Reads, first?: string) {
  const [exchange, rows] = await Promise.all([
    database.exchange.findUniqueOrThrow({ where: { id: 1 } }),
    database.calendarDay.findMany({ where: { date: { gte: first && toDateColumn(first) }, kind: { not: "usual" } } }),
  ]);
  const calendar = new Calendar(settingsSchema.pick({ weekend: true }).loose().parse(exchange.settings).weekend);
  const declared = rows.map((row) => calendarDaySchema.parse({ ...row, date: fromDateColumn(row.date) }));
  for (const day of declared) calendar.setDay(day);
  return { calendar, declared, today: fromDateColumn(exchange.date) };
}

/** By symbol. A delisted contract has none. */
export async function expiryDates(database: Reads): Promise<Map<string, string | null>> {
  const { calendar, today } = await calendarFrom(database);
  return new Map((await lastTradingDays(database, calendar, today)).map(({ symbol, date }) => [symbol, date]));
}

export async function calendarMonth(database: Reads, month: string) {
  const first = `${month}-01`;
  const end = addMonths(first, 1);
  const [{ calendar, declared, today }, hoursRows] = await Promise.all([
    // A later holiday can move an expiry back into this month.
    calendarFrom(database, first),
    database.changedHours.findMany({
      where: { date: { gte: toDateColumn(first), lt: toDateColumn(end) } },
      orderBy: { symbol: "asc" },
    }),
  ]);
  const expiries = await lastTradingDays(database, calendar, today);

  function describe(date: string) {
    const special = declared.find((day) => day.date === date);
    const usual = calendar.isTradingDay(date) ? "trading" : "weekend";
    const changes = hoursRows.filter((row) => row.hours !== null && fromDateColumn(row.date) === date);
    return {
      date,
      kind: special && special.kind !== "usual" ? special.kind : usual,
      reason: special?.reason ?? null,
      changedHours: changes.map(({ symbol, hours, reason }) => {
        return { symbol: symbol || null, hours: hoursSchema.parse(hours), reason };
      }),
      expiries: expiries.filter((expiry) => expiry.date === date).map(({ symbol }) => symbol),
    } as const;
  }

  const days = [];
  for (let date = first; date < end; date = addDays(date, 1)) days.push(describe(date));
  return { today, days };
}
