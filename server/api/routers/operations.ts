import { z } from "zod";
import { noticeSchema } from "@/server/core/announcement.schema";
import { calendarDaySchema, changedHoursSchema, timedSessionSchema } from "@/server/core/calendar/calendar.schema";
import type { Command } from "@/server/core/commands";
import { codeField, dateField, keyField, reasonField } from "@/server/core/formats/fields";
import { calendarMonth, monthField } from "@/server/office/market/calendar";
import { businessDate } from "@/server/office/market/exchange";
import { goingLive } from "@/server/office/market/going-live";
import { switchSimulatedTraders } from "@/server/office/market/mock";
import { exchangeToday } from "@/server/office/market/today";
import { Refused } from "@/server/office/refused";
import { changing, reading, router } from "../trpc";

const keyed = { key: keyField };
/** With no symbol, the whole market. */
const aimed = z.strictObject({ symbol: codeField.nullable(), ...keyed });

/** Its `operate` answers with the journal entry alone: the events may hold members' orders. */
export const operating = changing("market.operate").use(({ ctx, next }) => {
  // The journal and the audit log keep a command whole, so a reason that the core has no use for is still recorded.
  const operate = async (command: Command & { reason?: string }, key: string) => {
    return { seq: (await ctx.send(command, key)).seq };
  };
  return next({ ctx: { operate } });
});

export const operationsRouter = router({
  today: reading("market.oversee").query(({ ctx }) => exchangeToday(ctx.database, ctx.viewer)),

  /** Null once the exchange has had its first trade. */
  goingLive: reading("market.oversee").query(({ ctx }) => goingLive(ctx, ctx.links.mailed)),

  calendar: reading("market.oversee")
    .input(z.strictObject({ month: monthField }))
    .query(({ ctx, input }) => calendarMonth(ctx.database, input.month)),

  /** It names its date, so that a screen left open over the end of day cannot end the next day's trading. */
  advanceSession: operating
    .input(aimed.extend({ date: dateField, to: timedSessionSchema }))
    .mutation(async ({ ctx, input: { key, date, symbol, to } }) => {
      const today = await businessDate(ctx.database);
      if (date !== today) throw new Refused({ code: "not-business-date", date: today });
      return ctx.operate({ type: "session.advance", symbol, to }, key);
    }),

  halt: operating
    .input(aimed.extend({ reason: reasonField }))
    .mutation(({ ctx, input: { key, ...halt } }) => ctx.operate({ type: "market.halt", ...halt }, key)),

  resume: operating
    .input(aimed.extend({ reason: reasonField }))
    .mutation(({ ctx, input: { key, ...resumption } }) => ctx.operate({ type: "market.resume", ...resumption }, key)),

  announce: operating
    .input(noticeSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...notice } }) => ctx.operate({ type: "market.announce", ...notice }, key)),

  setDay: operating
    .input(calendarDaySchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...day } }) => ctx.operate({ type: "calendar.set-day", day }, key)),

  changeHours: operating
    .input(changedHoursSchema.extend(keyed))
    .mutation(({ ctx, input: { key, ...change } }) => ctx.operate({ type: "calendar.change-hours", change }, key)),

  advanceClock: operating
    .input(z.strictObject({ to: z.int(), ...keyed }))
    .mutation(({ ctx, input: { key, to } }) => ctx.operate({ type: "clock.advance", to }, key)),

  switchTraders: operating
    .input(z.strictObject({ on: z.boolean() }))
    .mutation(({ ctx, input }) => switchSimulatedTraders(ctx.file, input.on)),
});
