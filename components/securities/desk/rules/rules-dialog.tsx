"use client";

import { useTranslations } from "next-intl";
import { useFieldArray, useFormState, type Control } from "react-hook-form";
import type { z } from "zod";
import { sideBoardSchema, type Rules } from "@/server/core/securities/rules.schema";
import { useApiClient } from "../../../api/client";
import { useProblemText } from "../../../api/use-error-text";
import { HoursFields } from "../../../exchange/hours-fields";
import { isKeyOf } from "../../../messages/form-words";
import { useRequest } from "../../../risk/use-request";
import { Button } from "../../../ui/button";
import { FormDialog } from "../../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../../ui/form";
import { Notice } from "../../../ui/states";
import { useTypedForm } from "../../../ui/use-typed-form";
import * as kinds from "../rule-fields";

type Schema = ReturnType<typeof kinds.proposalSchema>;
interface Fields {
  control: Control<z.input<Schema>, unknown, z.output<Schema>>;
}

const MOST_SLABS = 10;

function BoardFields({ control }: Fields) {
  const t = useTranslations();
  return (
    <fieldset className="col-span-full">
      <legend className="mb-2 text-xs font-semibold">{t("securitiesRules.fields.boards.label")}</legend>
      <div className="grid grid-cols-2 gap-2 sm:grid-cols-4">
        {sideBoardSchema.options.map((board) => (
          <CheckField
            key={board}
            control={control}
            name={`rules.boards.${board}`}
            label={t(`securityWords.boards.${board}`)}
          />
        ))}
      </div>
    </fieldset>
  );
}

function SlabFields({ control }: Fields) {
  const t = useTranslations("securitiesRules");
  const problemText = useProblemText();
  const { fields, append, remove } = useFieldArray({ control, name: "rules.marginSlabs" });
  const error = useFormState({ control }).errors.rules?.marginSlabs;
  const problem = error?.root?.message ?? error?.message;
  return (
    <fieldset className="col-span-full grid gap-2">
      <legend className="mb-2 text-xs text-muted">{t("fields.marginSlabs.hint")}</legend>
      {fields.map(({ id }, place) => (
        <div key={id} className="grid grid-cols-[2fr_1fr_auto] items-start gap-3">
          <TextField
            control={control}
            name={`rules.marginSlabs.${place}.above`}
            label={t("slabAbove", { number: place + 1 })}
            inputMode="decimal"
          />
          <TextField
            control={control}
            name={`rules.marginSlabs.${place}.percent`}
            label={t("slabRate", { number: place + 1 })}
            inputMode="decimal"
          />
          <Button tone="quiet" className="mt-5" disabled={fields.length === 1} onClick={() => remove(place)}>
            {t("removeSlab", { number: place + 1 })}
          </Button>
        </div>
      ))}
      {problem && <Notice tint="bad">{problemText(problem)}</Notice>}
      <Button
        size="small"
        className="justify-self-start"
        disabled={fields.length === MOST_SLABS}
        onClick={() => append({ above: "", percent: "" })}
      >
        {t("addSlab")}
      </Button>
    </fieldset>
  );
}

function RuleField({ control, name }: Fields & { name: kinds.RuleName }) {
  const t = useTranslations("securitiesRules");
  const [label, hint] = [t(`fields.${name}.label`), t(`fields.${name}.hint`)];
  if (name === "hours") return <HoursFields control={control} nameOf={(session) => `rules.hours.${session}`} />;
  if (name === "boards") return <BoardFields control={control} />;
  if (name === "marginSlabs") return <SlabFields control={control} />;
  if (isKeyOf(kinds.FLAGS, name))
    return <CheckField {...{ control, label, hint }} name={`rules.${name}`} className="self-center" />;
  if (isKeyOf(kinds.CHOICES, name)) {
    const choices = kinds.CHOICES[name].options.map((value) => ({ value, label: t(`choices.${value}`) }));
    return <SelectField {...{ control, label, hint, choices }} name={`rules.${name}`} />;
  }
  const unit = name in kinds.PERCENTS ? "inPercent" : name in kinds.AMOUNTS && "inTaka";
  return (
    <TextField
      {...{ control, hint }}
      name={`rules.${name}`}
      label={unit ? t(unit, { label }) : label}
      optional={name in kinds.OPTIONAL_PERCENTS}
      inputMode={name === "indexName" || name in kinds.TIMES ? undefined : "decimal"}
    />
  );
}

export function RulesDialog({
  before,
  group,
  onClose,
}: {
  before: Rules;
  group: kinds.RuleGroup;
  onClose: () => void;
}) {
  const t = useTranslations("securitiesRules");
  const ui = useTranslations("ui");
  const { requestRules } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(kinds.proposalSchema(before), {
    rules: kinds.rulesAsTyped(before),
    reason: "",
  });
  const dialog = useRequest(handleSubmit, (change, key) => requestRules.mutate({ ...change, before, key }), onClose);
  return (
    <FormDialog wide title={t("changeGroup", { group: t(`groups.${group}`) })} description={t("effect")} {...dialog}>
      <div className="grid gap-4 sm:grid-cols-2">
        {kinds.rulesIn(group).map((name) => (
          <RuleField key={name} control={control} name={name} />
        ))}
      </div>
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />
    </FormDialog>
  );
}
