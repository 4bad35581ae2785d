"use client";

import { Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { Answers } from "@/server/office/forms/definition.schema";
import type { PlacedField, PlacedGroup, PlacedStep } from "@/server/office/forms/reading.schema";
import { rowTitle } from "../messages/form-words";
import { Button } from "../ui/button";
import { AnswerField } from "./answer-field";
import type { Filling } from "./filling";

const GRID = "grid gap-4 sm:grid-cols-2";

function fieldsFor(fields: PlacedField[], filling: Filling) {
  const shown = fields.filter(({ field }) => !(field.staffOnly && filling.view.byLink));
  return shown.map((placed) => <AnswerField key={placed.path} placed={placed} filling={filling} />);
}

/** The rows below it move up. */
function withoutRow({ group: { group, fields }, rows }: PlacedGroup, answers: Answers, index: number): Answers {
  const changes: Answers = { [group]: String(rows.length - 1) };
  for (let row = index; row < rows.length; row++) {
    for (const { name } of fields) {
      changes[`${group}.${row}.${name}`] = row + 1 < rows.length ? (answers[`${group}.${row + 1}.${name}`] ?? "") : "";
    }
  }
  return changes;
}

function Rows({ placed, filling }: { placed: PlacedGroup; filling: Filling }) {
  const t = useTranslations();
  const { group, rows } = placed;
  // Documents are held by a row's number, and a record's label by its field, so such rows never move.
  const fixed = Boolean(group.documents?.length) || group.fields.some((field) => field.source);
  const removable = (index: number) => rows.length > group.least && (!fixed || index === rows.length - 1);
  function remove(index: number): void {
    filling.change(withoutRow(placed, filling.answers, index));
    void filling.flush().catch(() => undefined);
  }
  return (
    <div className="col-span-full grid gap-4">
      {rows.map((fields, index) => (
        <fieldset key={index} className="min-w-0 rounded-lg border p-3 sm:p-4">
          <legend className="px-1 font-semibold">{rowTitle(t, group, index)}</legend>
          <div className={GRID}>{fieldsFor(fields, filling)}</div>
          {removable(index) && (
            <Button tone="quiet" size="small" className="mt-3" onClick={() => remove(index)}>
              <Trash2 aria-hidden />
              {t("forms.remove")}
            </Button>
          )}
        </fieldset>
      ))}
      {rows.length < group.most && (
        <Button
          className="justify-self-start"
          onClick={() => filling.change({ [group.group]: String(rows.length + 1) })}
        >
          <Plus aria-hidden />
          {t("forms.add", { row: t(`forms.groups.${group.group}`).toLowerCase() })}
        </Button>
      )}
    </div>
  );
}

export function StepFields({ step, filling }: { step: PlacedStep; filling: Filling }) {
  return (
    <div className={GRID}>
      {step.parts.flatMap((part) =>
        "rows" in part ? <Rows key={part.group.group} placed={part} filling={filling} /> : fieldsFor([part], filling),
      )}
    </div>
  );
}
