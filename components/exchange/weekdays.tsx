"use client";

import { useTranslations } from "next-intl";
import { useProblemText } from "../api/use-error-text";

/** Sunday is 0. */
export const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"] as const;

export function useWeekdaysText(): (days: readonly number[]) => string {
  const t = useTranslations();
  return (days) => {
    const names = WEEKDAYS.filter((_, day) => days.includes(day)).map((name) => t(`weekdays.${name}`));
    return names.join(", ") || t("ui.none");
  };
}

interface WeekdayChoiceProps {
  label: string;
  value: number[];
  onChange: (days: number[]) => void;
  problem?: string;
}

export function WeekdayChoice({ label, value, onChange, problem }: WeekdayChoiceProps) {
  const t = useTranslations("weekdays");
  const problemText = useProblemText();
  const toggle = (day: number) =>
    onChange(value.includes(day) ? value.filter((other) => other !== day) : [...value, day].sort());
  return (
    <fieldset className="col-span-full">
      <legend className="mb-1 text-xs font-medium text-muted">{label}</legend>
      <div className="flex flex-wrap gap-2">
        {WEEKDAYS.map((name, day) => (
          <label key={name} className="flex h-9 items-center gap-2 rounded-md border px-2.5 has-checked:border-brand">
            <input
              type="checkbox"
              className="size-4 accent-brand"
              checked={value.includes(day)}
              onChange={() => toggle(day)}
            />
            {t(name)}
          </label>
        ))}
      </div>
      {problem && (
        <p role="alert" className="mt-1 text-xs text-down">
          {problemText(problem)}
        </p>
      )}
    </fieldset>
  );
}
