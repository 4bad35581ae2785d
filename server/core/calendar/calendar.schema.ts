import { z } from "zod";
import { codeField, dateField, reasonField, timeField } from "../formats/fields";

/** Reg. 8(3), in the order of the day. */
export const SESSIONS = [
  "pre-trading",
  "opening-auction",
  "open-price",
  "regular",
  "closing-price",
  "closing-trade",
  "post-close",
] as const;
export const sessionSchema = z.enum(SESSIONS);
export type Session = z.infer<typeof sessionSchema>;

/** The day begins in pre-trading; every other session has a starting time. */
export const timedSessionSchema = sessionSchema.exclude(["pre-trading"]);
export type TimedSession = z.infer<typeof timedSessionSchema>;
export const TIMED_SESSIONS = timedSessionSchema.options;

export function sessionAfter(session: Session): TimedSession | null {
  return TIMED_SESSIONS[SESSIONS.indexOf(session)] ?? null;
}

export function isBefore(session: Session, other: Session): boolean {
  return SESSIONS.indexOf(session) < SESSIONS.indexOf(other);
}

/** When each session starts. */
export const hoursSchema = z.record(timedSessionSchema, timeField).superRefine((hours, context) => {
  for (const session of TIMED_SESSIONS) {
    const next = sessionAfter(session);
    if (next && hours[next] <= hours[session]) {
      context.addIssue({ code: "custom", path: [next], message: "session-order" });
    }
  }
});
export type Hours = z.infer<typeof hoursSchema>;

export const DEFAULT_HOURS: Hours = {
  "opening-auction": "09:45:00",
  "open-price": "09:58:00",
  regular: "10:00:00",
  "closing-price": "17:00:00",
  "closing-trade": "17:05:00",
  "post-close": "17:15:00",
};

/** Reg. 8(1): closes a weekday, opens a weekend day, or makes the day usual again. */
export const calendarDaySchema = z.strictObject({
  date: dateField,
  kind: z.enum(["holiday", "open", "usual"]),
  reason: reasonField,
});
export type CalendarDay = z.infer<typeof calendarDaySchema>;

/** Reg. 8(2)(b): other hours on one date, for one contract or, with no symbol, for all. Null hours undo it. */
export const changedHoursSchema = z.strictObject({
  date: dateField,
  symbol: codeField.nullable(),
  hours: hoursSchema.nullable(),
  reason: reasonField,
});
export type ChangedHours = z.infer<typeof changedHoursSchema>;
