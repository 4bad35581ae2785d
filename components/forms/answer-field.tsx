"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ChangeEvent, ComponentProps } from "react";
import type { FieldType } from "@/server/office/forms/field-types.schema";
import type { PlacedField } from "@/server/office/forms/reading.schema";
import { useProblemText } from "../api/use-error-text";
import { messages } from "../messages/catalogue";
import { answerText, isKeyOf, termsFor } from "../messages/form-words";
import { CONTROL, Field } from "../ui/form";
import type { Filling } from "./filling";
import { OptionList } from "./option-list";
import { ReferenceField } from "./reference-field";

interface AnswerFieldProps {
  placed: PlacedField;
  filling: Filling;
}

const MOST_SIDE_BY_SIDE = 4;
/** A phone zooms in on a control whose text is smaller than this. */
const CONTROL_TEXT = "max-sm:text-base";

const KEYBOARDS: Partial<Record<FieldType, ComponentProps<"input">["inputMode"]>> = {
  email: "email",
  mobile: "tel",
  telephone: "tel",
  nid: "numeric",
  etin: "numeric",
  bin: "numeric",
  routing: "numeric",
  bankAccount: "numeric",
  whole: "numeric",
  count: "numeric",
  quantity: "decimal",
  taka: "decimal",
  percent: "decimal",
};

function TickField({ placed: { field, path }, filling, hint }: AnswerFieldProps & { hint?: string }) {
  const t = useTranslations();
  const problemText = useProblemText();
  const [terms, problem] = [termsFor(t, field.name, filling.view.terms), filling.problemAt(path)];
  return (
    <div className={clsx("col-span-full grid gap-2", terms.length > 0 && "rounded-md bg-sunken/60 p-3")}>
      {terms.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <label className={clsx("flex items-start gap-2", terms.length > 0 && "font-medium")}>
        <input
          type="checkbox"
          className="size-5 shrink-0 accent-brand"
          aria-invalid={Boolean(problem)}
          checked={filling.answers[path] === "yes"}
          onChange={(event) => filling.change({ [path]: event.target.checked ? "yes" : "" })}
        />
        {t(`forms.fields.${field.name}`)}
      </label>
      <p
        role={problem ? "alert" : undefined}
        className={clsx("text-xs empty:hidden", problem ? "text-down" : "text-muted")}
      >
        {problem ? problemText(problem) : hint}
      </p>
    </div>
  );
}

export function AnswerField({ placed, filling }: AnswerFieldProps) {
  const t = useTranslations();
  const { field, path, optional, value } = placed;
  const { name, type } = field;
  const [typed, problem] = [filling.answers[path] ?? "", filling.problemAt(path)];
  const label = t(`forms.fields.${name}`);
  const hint = isKeyOf(messages.forms.hints, name) ? t(`forms.hints.${name}`) : undefined;
  const onChange = (text: string) => filling.change({ [path]: text });
  const choices = field.choices?.map((choice) => ({ value: choice, label: t(`forms.choices.${choice}`) }));

  if (type === "tick" || type === "consent") return <TickField {...{ placed, filling, hint }} />;
  if (field.source) return <ReferenceField {...{ placed, filling }} source={field.source} />;
  if (choices && (type === "choices" || (choices.length <= MOST_SIDE_BY_SIDE && !optional))) {
    return <OptionList {...{ label, hint, choices, problem, onChange }} value={typed} several={type === "choices"} />;
  }
  const dated = type === "pastDate" || type === "futureDate";
  const long = type === "lines" || type === "prose" || type === "reason";
  // A date or an amount is said back, so that a slip can be seen.
  const echo =
    value !== "" && (dated || type === "taka") && answerText(t, placed, { ...filling.view, answers: filling.answers });
  const control = {
    value: typed,
    onChange: (event: ChangeEvent<{ value: string }>) => onChange(event.target.value),
    onBlur: () => typed !== "" && filling.touch(path),
  };
  const oneLine = clsx(CONTROL, CONTROL_TEXT, "h-10");
  return (
    <Field {...{ label, optional, problem }} hint={echo || hint} className={clsx(long && "col-span-full")}>
      {(aria) =>
        choices ? (
          <select className={oneLine} {...aria} {...control}>
            <option value="">{t(optional ? "ui.none" : "forms.choose")}</option>
            {choices.map((choice) => (
              <option key={choice.value} value={choice.value}>
                {choice.label}
              </option>
            ))}
          </select>
        ) : long ? (
          <textarea
            className={clsx(CONTROL, CONTROL_TEXT, "py-2")}
            rows={2}
            maxLength={10_000}
            {...aria}
            {...control}
          />
        ) : (
          <input
            className={oneLine}
            inputMode={KEYBOARDS[type]}
            autoCapitalize={type === "email" ? "none" : undefined}
            autoComplete="off"
            maxLength={1000}
            placeholder={dated ? t("forms.datePlaceholder") : undefined}
            {...aria}
            {...control}
          />
        )
      }
    </Field>
  );
}
