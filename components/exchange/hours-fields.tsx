"use client";

import { useTranslations } from "next-intl";
import type { Control, FieldPathByValue, FieldValues } from "react-hook-form";
import { TIMED_SESSIONS, type TimedSession } from "@/server/core/calendar/calendar.schema";
import { TextField } from "../ui/form";

interface HoursFieldsProps<Values extends FieldValues, Output> {
  control: Control<Values, unknown, Output>;
  nameOf: (session: TimedSession) => FieldPathByValue<Values, string>;
}

/** The time at which each session starts. */
export function HoursFields<Values extends FieldValues, Output>({ control, nameOf }: HoursFieldsProps<Values, Output>) {
  const t = useTranslations();
  return (
    <fieldset className="col-span-full">
      <legend className="mb-2 text-xs font-semibold">{t("specification.terms.hours")}</legend>
      <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
        {TIMED_SESSIONS.map((session) => (
          <TextField key={session} control={control} name={nameOf(session)} label={t(`sessions.${session}`)} />
        ))}
      </div>
    </fieldset>
  );
}
