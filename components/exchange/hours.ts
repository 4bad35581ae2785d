// A day's session times, as they are shown and as they are typed.
import { z } from "zod";
import { hoursSchema, TIMED_SESSIONS, timedSessionSchema, type Hours } from "@/server/core/calendar/calendar.schema";
import { typedTime } from "../ui/typed";

/** Leaves out seconds that say nothing. */
export function shortTime(time: string): string {
  return time.replace(/^(\d\d:\d\d):00$/, "$1");
}

export function regularHours(hours: Hours): { from: string; to: string } {
  return { from: shortTime(hours.regular), to: shortTime(hours["closing-price"]) };
}

export function hoursAsTyped(hours: Hours): Hours {
  const typed = { ...hours };
  for (const session of TIMED_SESSIONS) typed[session] = shortTime(hours[session]);
  return typed;
}

export const typedHours = z.record(timedSessionSchema, typedTime).pipe(hoursSchema);
