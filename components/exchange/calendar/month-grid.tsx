"use client";

import clsx from "clsx";
import { CalendarCheck, CalendarOff, Clock, Flag, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { weekdayOf } from "@/server/core/formats/time";
import type { ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { TINTS, type Tint } from "../../ui/badge";
import { WEEKDAYS } from "../weekdays";

type Month = ApiOutputs["operations"]["calendar"];
export type Day = Month["days"][number];

function useMarks(day: Day): { Icon: LucideIcon; tint: Tint; text: string }[] {
  const t = useTranslations("tradingCalendar");
  const marks = [
    day.kind === "holiday" && ({ Icon: CalendarOff, tint: "bad", text: t("kinds.holiday") } as const),
    day.kind === "open" && ({ Icon: CalendarCheck, tint: "good", text: t("kinds.open") } as const),
    day.changedHours.length > 0 && ({ Icon: Clock, tint: "info", text: t("changedHours") } as const),
    day.expiries.length > 0 &&
      ({ Icon: Flag, tint: "warn", text: t("expiries", { count: day.expiries.length }) } as const),
  ];
  return marks.filter((mark) => mark !== false);
}

interface DayProps {
  day: Day;
  isToday: boolean;
  isChosen: boolean;
  onChoose: (date: string) => void;
}

function DayButton({ day, isToday, isChosen, onChoose }: DayProps) {
  const t = useTranslations("tradingCalendar");
  const { formatDate } = useDates();
  const marks = useMarks(day);
  const closed = day.kind === "weekend" || day.kind === "holiday";
  return (
    <button
      type="button"
      aria-pressed={isChosen}
      aria-current={isToday ? "date" : undefined}
      style={{ gridColumnStart: weekdayOf(day.date) + 1 }}
      className={clsx(
        "relative flex min-h-16 min-w-0 flex-col items-start gap-1 rounded-md border p-1 text-left sm:min-h-24 sm:p-1.5",
        closed && "border-transparent bg-page",
        isChosen ? "border-brand! ring-1 ring-brand" : "hover:border-edge",
      )}
      onClick={() => onChoose(day.date)}
    >
      <span className="sr-only">{formatDate(day.date)}</span>
      <span
        aria-hidden
        className={clsx(
          "grid size-6 place-items-center rounded-full font-medium tabular-nums",
          isToday ? "bg-brand text-on-solid" : closed && "text-muted",
        )}
      >
        {Number(day.date.slice(8))}
      </span>
      {day.kind === "weekend" && <span className="px-1 text-xs text-muted max-md:sr-only">{t("kinds.weekend")}</span>}
      {marks.map(({ Icon, tint, text }) => (
        <span
          key={text}
          className={clsx("flex max-w-full items-center gap-1 rounded px-1 py-0.5 text-xs", TINTS[tint])}
        >
          <Icon className="size-3 shrink-0" aria-hidden />
          <span className="max-md:sr-only">{text}</span>
        </span>
      ))}
    </button>
  );
}

export function MonthGrid({
  days,
  today,
  chosen,
  onChoose,
}: Month & { chosen: string; onChoose: DayProps["onChoose"] }) {
  const t = useTranslations("weekdays");
  return (
    <div className="grid grid-cols-7 gap-1 p-2">
      {WEEKDAYS.map((name) => (
        <span key={name} aria-hidden className="py-1 text-center text-xs font-medium text-muted">
          {t(name)}
        </span>
      ))}
      {days.map((day) => (
        <DayButton
          key={day.date}
          day={day}
          isToday={day.date === today}
          isChosen={day.date === chosen}
          onChoose={onChoose}
        />
      ))}
    </div>
  );
}
