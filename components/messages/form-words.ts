// Puts a form's answers into words, for its page and its PDF alike.
import { formatNumber } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { Answers, FieldName, Group } from "@/server/office/forms/definition.schema";
import { comesOfAge } from "@/server/office/forms/definitions/client.schema";
import { listIn } from "@/server/office/forms/field-types.schema";
import type { PlacedField, Slot } from "@/server/office/forms/reading.schema";
import { messages } from "./catalogue";
import type { Translator } from "./translator";
import { datesIn } from "./dates";

interface Answered {
  answers: Answers;
  chosen: Record<string, { label: string }[]>;
  asOf: string;
}

export function isKeyOf<Catalogue extends object>(catalogue: Catalogue, key: string): key is string & keyof Catalogue {
  return Object.hasOwn(catalogue, key);
}

/** An answer that cannot be read is shown as it was typed. */
export function answerText(
  t: Translator,
  { field, path, value }: PlacedField,
  { answers, chosen, asOf }: Answered,
): string {
  const { formatDate } = datesIn(t);
  if (field.type === "tick" || field.type === "consent") return t(value === "" ? "ui.no" : "ui.yes");
  if (value === "") return answers[path]?.trim() || t("forms.notGiven");
  if (field.source) return chosen[path]?.map(({ label }) => label).join("\n") ?? t("forms.notGiven");
  if (field.choices) {
    const picked = field.choices.filter((choice) => listIn(value).includes(choice));
    return picked.map((choice) => t(`forms.choices.${choice}`)).join(", ");
  }
  if (field.name === "dateOfBirth" && comesOfAge(value) > asOf) {
    return t("forms.minorUntil", { born: formatDate(value), until: formatDate(comesOfAge(value)) });
  }
  if (field.type === "pastDate" || field.type === "futureDate") return formatDate(value);
  if (field.type === "whole" || field.type === "count" || field.type === "quantity") return formatNumber(value);
  return field.type === "taka" ? formatTaka(value) : field.type === "percent" ? `${value}%` : value;
}

export function rowTitle(t: Translator, { group, most }: Pick<Group, "group" | "most">, index: number): string {
  const title = t(`forms.groups.${group}`);
  return most === 1 ? title : `${title} ${index + 1}`;
}

export function documentText(t: Translator, { name, row }: Slot): string {
  const document = t(`forms.documents.${name}`);
  return row ? `${t(`forms.groups.${row.group}`)} ${row.number}: ${document}` : document;
}

/** What a tick agrees to: the catalogue's own paragraphs, and then those that are particular to the form. */
export function termsFor(t: Translator, name: FieldName, particular: Record<string, string[]>): string[] {
  const standing = isKeyOf(messages.forms.agreed, name) ? t(`forms.agreed.${name}`).split("\n") : [];
  return [...standing, ...(particular[name] ?? [])];
}
