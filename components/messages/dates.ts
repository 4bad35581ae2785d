// Dates with the reader's names for the months.
import { useTranslations } from "next-intl";
import { dateFormats, type DateFormats } from "@/server/core/formats/time";
import type { Translator } from "./translator";

/** One for each language, so that a hook may depend on its functions. */
const made = new Map<string, DateFormats>();

export function datesIn(t: Translator): DateFormats {
  const months = t("ui.months");
  const formats = made.get(months) ?? dateFormats(months.split(" "));
  made.set(months, formats);
  return formats;
}

export function useDates(): DateFormats {
  return datesIn(useTranslations());
}
