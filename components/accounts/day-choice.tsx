"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { useDates } from "../messages/dates";
import { CONTROL } from "../ui/form";

/** Today, which is undefined so that it follows the business date, or an earlier trading day. */
export function DayChoice({
  value,
  onChange,
}: {
  value: string | undefined;
  onChange: (date: string | undefined) => void;
}) {
  const t = useTranslations("accounts");
  const { formatDate } = useDates();
  const { data: dates = [] } = useQuery(useApi().market.pastDays.queryOptions(undefined, { staleTime: 60_000 }));
  return (
    <select
      aria-label={t("day")}
      className={clsx(CONTROL, "h-7 w-32! text-xs")}
      value={value ?? ""}
      onChange={(event) => onChange(event.target.value || undefined)}
    >
      <option value="">{t("today")}</option>
      {dates.map((date) => (
        <option key={date} value={date}>
          {formatDate(date)}
        </option>
      ))}
    </select>
  );
}
