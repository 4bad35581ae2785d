"use client";

import { useTranslations } from "next-intl";
import type { Answers } from "@/server/office/forms/definition.schema";
import { sectionsOf, type PlacedField, type PlacedStep } from "@/server/office/forms/reading.schema";
import { answerText, rowTitle } from "../messages/form-words";
import { Badge } from "../ui/badge";
import type { ApplicationView } from "./gateway";

export interface Answered extends Pick<ApplicationView, "answers" | "chosen" | "asOf"> {
  /** What each answer is compared with. */
  earlier?: Answers | null;
}

function Answer({ placed, answered }: { placed: PlacedField; answered: Answered }) {
  const t = useTranslations();
  const { field, path, value } = placed;
  const before = answered.earlier?.[path] ?? "";
  const changed = answered.earlier && before !== value && field.type !== "consent";
  if (value === "" && placed.optional && !changed && !answered.answers[path]) return null;
  const text = answerText(t, placed, answered);
  const wide = field.type === "consent" || field.source !== undefined || text.length > 60;
  return (
    <div className={wide ? "col-span-full min-w-0" : "min-w-0"}>
      <dt className="text-xs text-muted">{t(`forms.fields.${field.name}`)}</dt>
      <dd className="wrap-anywhere whitespace-pre-line">
        <span className={placed.problem ? "text-down" : undefined}>{text}</span>{" "}
        {changed && <Badge tint="warn">{t("forms.changed")}</Badge>}
        {changed && before !== "" && !field.source && (
          <span className="block text-xs text-muted">
            {t("forms.was", { text: answerText(t, { ...placed, value: before }, answered) })}
          </span>
        )}
      </dd>
    </div>
  );
}

function AnswerList({ fields, answered }: { fields: PlacedField[]; answered: Answered }) {
  return (
    <dl className="grid gap-x-6 gap-y-3 empty:hidden sm:grid-cols-2">
      {fields.map((placed) => (
        <Answer key={placed.path} placed={placed} answered={answered} />
      ))}
    </dl>
  );
}

/** One step's answers, to be read. */
export function StepAnswers({ step, answered }: { step: PlacedStep; answered: Answered }) {
  const t = useTranslations();
  return (
    <div className="grid gap-4">
      {sectionsOf(step).map(({ row, fields }, place) =>
        row ? (
          <div key={place} className="border-l-2 pl-3">
            <h3 className="mb-2 font-medium">{rowTitle(t, row.group, row.index)}</h3>
            <AnswerList fields={fields} answered={answered} />
          </div>
        ) : (
          <AnswerList key={place} fields={fields} answered={answered} />
        ),
      )}
    </div>
  );
}
