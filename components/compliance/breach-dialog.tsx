"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { breachFieldsSchema, breachSchema, missingFacts, type Breach } from "@/server/core/compliance/fine.schema";
import {
  FACTS,
  factsOf,
  SCHEDULE,
  violationSchema,
  type Fact,
  type Violation,
} from "@/server/core/compliance/schedule.schema";
import { useApi } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { factLabel, ruleWords, sanctionWords, workingWords } from "../messages/fine-words";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { Notice } from "../ui/states";
import { blankOr, typedDecimal, typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useMemberChoices } from "./members";

const [text, chosen] = [z.string(), z.string().min(1, "choice")];
const typedFields = z.object({
  member: chosen,
  violation: chosen,
  count: text,
  base: text,
  months: text,
  turnover: text,
  amount: text,
  grounds: text,
});
type Typed = z.infer<typeof typedFields>;

const [whole, taka] = [blankOr(typedWhole), blankOr(typedDecimal)];
const readFields = z.object({
  member: text,
  violation: violationSchema,
  count: whole,
  base: taka,
  months: whole,
  turnover: taka,
  amount: taka,
  grounds: text,
});

const takenBy = (violation: Violation): Fact[] => [...new Set<Fact>([...factsOf(violation), "amount"])];

/** What was typed for another item's facts is left out. */
function forItsItem(typed: Typed) {
  const violation = violationSchema.parse(typed.violation);
  const unasked = FACTS.filter((fact) => !takenBy(violation).includes(fact));
  return { ...typed, ...Object.fromEntries(unasked.map((fact) => [fact, ""])), violation };
}

const readForm = typedFields.transform(forItsItem).pipe(readFields);
const breachForm = readForm.pipe(breachSchema.safeExtend({ member: text }));
const askable = breachFieldsSchema.omit({ grounds: true }).extend({ member: text }).strip();

function Assessed({ typed }: { typed: Partial<Typed> }) {
  const t = useTranslations();
  const errorText = useErrorText();
  const input = askable.safeParse(readForm.safeParse(typed).data).data;
  const asked = input && missingFacts(input).length === 0 ? input : skipToken;
  const { data, error } = useQuery(useApi().compliance.assess.queryOptions(asked));
  if (error) return <Notice tint="warn">{errorText(error, true)}</Notice>;
  if (!input || !data) return null;
  return (
    <Notice>
      <span className="block text-base font-semibold">{sanctionWords(t, data)}</span>
      {workingWords(t, input.violation, data)}
    </Notice>
  );
}

interface BreachDialogProps {
  title: string;
  description: string;
  action: string;
  done: string;
  /** Where it is not for the person to choose. */
  member?: string;
  call: (breach: Breach, member: string, key: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for an item of Annexure A and for what that item is worked out from, and shows the result as it is typed. */
export function BreachDialog({ member, call, done, ...dialog }: BreachDialogProps) {
  const t = useTranslations();
  const blank = { violation: "", count: "1", base: "", months: "1", turnover: "", amount: "", grounds: "" };
  const { control, handleSubmit } = useTypedForm(breachForm, { member: member ?? "", ...blank });
  const typed = useWatch({ control });
  const violation = violationSchema.safeParse(typed.violation).data;
  const sender = useAct(
    ({ member, ...breach }: z.output<typeof breachForm>, key) => call(breach, member, key),
    dialog.onClose,
    done,
  );
  const members = useMemberChoices(t("compliance.chooseMember"));
  const items = violationSchema.options
    .map((value) => ({
      value,
      label: t("fines.item", { name: t(`violations.${value}`), regulation: SCHEDULE[value].regulation }),
    }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <FormDialog {...dialog} wide sender={sender} onSubmit={handleSubmit((fields) => sender.send(fields))}>
      {member === undefined && (
        <SelectField control={control} name="member" label={t("compliance.member")} choices={members} />
      )}
      <SelectField
        control={control}
        name="violation"
        label={t("fines.violation")}
        hint={violation && ruleWords(t, violation)}
        choices={[{ value: "", label: t("fines.chooseItem") }, ...items]}
      />
      {violation === "margin-not-collected" && <Notice tint="warn">{t("fines.marginCaution")}</Notice>}
      {violation && (
        <div className="grid gap-4 sm:grid-cols-3">
          {takenBy(violation).map((fact) => (
            <TextField
              key={fact}
              control={control}
              name={fact}
              label={factLabel(t, violation, fact)}
              optional={!factsOf(violation).includes(fact)}
              inputMode="decimal"
            />
          ))}
        </div>
      )}
      <Assessed typed={typed} />
      <LongTextField control={control} name="grounds" label={t("fines.grounds")} hint={t("fines.groundsHint")} />
    </FormDialog>
  );
}
