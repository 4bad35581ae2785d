"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { useApi } from "../../api/client";
import { useBusinessDate } from "../../market/live-market";
import { useDates } from "../../messages/dates";
import { Select } from "../../ui/select";

/** Chooses among the days on which the securities market has been open. */
export function useDayChoice(): [date: string | undefined, choice: ReactNode] {
  const t = useTranslations("securitiesPublic");
  const { formatDate } = useDates();
  const [chosen, setChosen] = useState("");
  const today = useBusinessDate();
  const { data: history = [] } = useQuery(useApi().securitiesPublic.indexHistory.queryOptions());
  const closed = history.map(({ date }) => ({ value: date, label: formatDate(date) })).reverse();
  const choices = [{ value: "", label: t("today") }, ...closed];
  return [chosen || today, <Select key="day" label={t("day")} choices={choices} value={chosen} onChange={setChosen} />];
}
