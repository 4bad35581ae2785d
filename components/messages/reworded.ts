// Some records hold English that was worded when they were made. This puts it into the reader's language.
import { readDate } from "@/server/core/formats/spellings";
import { messages } from "./catalogue";
import { datesIn } from "./dates";
import { isKeyOf } from "./form-words";
import type { Translator } from "./translator";

function keyOf(list: Record<string, string>, phrase: unknown): string {
  return Object.keys(list).find((key) => list[key] === phrase) ?? "";
}

export function complaintStepIn(t: Translator, step: string): string {
  const key = keyOf(messages.complaints.done, step);
  return isKeyOf(messages.complaints.done, key) ? t(`complaints.done.${key}`) : step;
}

/** The figures of a form's outcome. */
export function outcomeIn(t: Translator, outcome: Record<string, string | number>): Record<string, string | number> {
  const worded = { ...outcome };
  const filing = keyOf(messages.forms.choices, outcome.filing);
  if (isKeyOf(messages.forms.choices, filing)) worded.filing = t(`forms.choices.${filing}`);
  for (const field of ["date", "until"]) {
    const date = readDate(String(outcome[field]));
    if (date) worded[field] = datesIn(t).formatDate(date);
  }
  return worded;
}

/** The sentences in which the core announces what happens in securities. A name may hold spaces, and a figure may not. */
const ANNOUNCED = Object.entries(messages.announcements.recorded).map(([key, sentence]) => {
  const pattern = sentence
    .replaceAll(".", "\\.")
    .replace(/\{(\w+)\}/g, (_, name: string) =>
      name === "name" || name === "date" ? `(?<${name}>.+)` : `(?<${name}>\\S+)`,
    );
  return { key, pattern: new RegExp(`^${pattern}$`) };
});

/** What staff have typed is left as it is. */
export function announcementIn(t: Translator, text: string): string {
  const { key = "", pattern } = ANNOUNCED.find((sentence) => sentence.pattern.test(text)) ?? {};
  if (!isKeyOf(messages.announcements.recorded, key) || t("sheet.language") === "en") return text;
  return t(`announcements.recorded.${key}`, outcomeIn(t, { ...pattern?.exec(text)?.groups }));
}
