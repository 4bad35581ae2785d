// NCCL 4 is the model: each trading day, with when its obligations are paid in and out.
import { addMonths } from "@/server/core/formats/time";
import type { Sources } from "../approvals/approvals";
import { calendarMonth } from "../market/calendar";

export async function settlementCalendar({ database, engine }: Sources, month: string) {
  const months = [0, 1].map((ahead) => addMonths(`${month}-01`, ahead).slice(0, 7));
  const [{ date: today, payInTime, payOutTime }, ...calendars] = await Promise.all([
    engine.read("settlementDay", undefined),
    ...months.map((each) => calendarMonth(database, each)),
  ]);
  const open = calendars.flatMap(({ days }) => days).filter(({ kind }) => kind === "trading" || kind === "open");
  const days = open
    .map(({ date, expiries }, index) => ({ date, expiries, settles: open[index + 1]?.date ?? null }))
    .filter(({ date }) => date.startsWith(month));
  return { today, payInTime, payOutTime, days };
}
