"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, takaAmountField, textField } from "@/server/core/formats/fields";
import { outcomeSchema, type ComplaintAction, type ComplaintStep } from "@/server/office/complaints/complaint.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { usePaper } from "../compliance/paper";
import { useDates } from "../messages/dates";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { blankOr, typedDate, typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

export type Complaint = ApiOutputs["complaints"]["get"];

const date = blankOr(typedDate.pipe(dateField));
const fields = z.object({
  text: textField(4000),
  name: textField(200),
  date,
  outcome: outcomeSchema,
  amount: blankOr(typedDecimal.pipe(takaAmountField)),
  until: date,
});
type Fields = z.output<typeof fields>;

function neededFor(action: ComplaintAction, { amount, outcome }: Pick<Fields, "amount" | "outcome">): (keyof Fields)[] {
  if (action === "accept" || action === "withdraw") return [];
  if (action === "refer") return ["text", "name", "date"];
  if (action === "award")
    return amount === undefined || outcome === "dismissed" ? ["text", "date"] : ["text", "date", "until"];
  return action === "honour" ? ["text", "date"] : ["text"];
}

function formFor(action: ComplaintAction) {
  return fields.superRefine((values, context) => {
    for (const name of neededFor(action, values))
      if (!values[name]) context.addIssue({ code: "custom", path: [name], message: "required" });
  });
}

function stepOf(
  action: ComplaintAction,
  { text, name, date = "", outcome, amount, until = "" }: Fields,
  about: { id: number; paper?: string; key: string },
): ComplaintStep {
  if (action === "refer") return { action, text, name, date, ...about };
  if (action === "honour") return { action, text, date, ...about };
  if (action === "award")
    return {
      action,
      text,
      date,
      outcome,
      payment: amount && outcome !== "dismissed" ? { amount, until } : null,
      ...about,
    };
  return { action, text, ...about };
}

export function StepDialog({
  complaint,
  action,
  onClose,
}: {
  complaint: Complaint;
  action: ComplaintAction;
  onClose: () => void;
}) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { step } = useApiClient().complaints;
  const [paperField, sendPaper] = usePaper();
  const { id, today, arbitration, party } = complaint;
  const start = {
    text: "",
    name: arbitration?.arbitrator ?? "",
    date: action === "refer" ? "" : formatDate(today),
    outcome: "upheld",
    amount: "",
    until: "",
  } as const;
  const { control, handleSubmit } = useTypedForm(formFor(action), start);
  const pays = useWatch({ control, name: "outcome" }) !== "dismissed";
  const sender = useAct(
    async (values: Fields, key) => step.mutate(stepOf(action, values, { id, paper: await sendPaper(), key })),
    onClose,
    t(`complaints.done.${action}`),
  );
  const [title, ends] = [t(`complaints.actions.${action}`, { party }), action === "accept" || action === "withdraw"];
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      wide={!ends}
      action={title}
      description={t(`complaints.effects.${action}`)}
      onSubmit={handleSubmit((values) => sender.send(values))}
    >
      <div className="grid gap-4 empty:hidden sm:grid-cols-2">
        {action === "refer" && <TextField control={control} name="name" label={t("complaints.arbitrator")} />}
        {action === "award" && (
          <SelectField
            control={control}
            name="outcome"
            label={t("complaints.outcome")}
            choices={outcomeSchema.options.map((value) => ({ value, label: t(`complaints.outcomes.${value}`) }))}
          />
        )}
        {(action === "refer" || action === "award" || action === "honour") && (
          <TextField
            control={control}
            name="date"
            label={t(`complaints.dates.${action}`)}
            placeholder={t("ui.datePlaceholder")}
          />
        )}
        {action === "award" && pays && (
          <>
            <TextField optional control={control} name="amount" label={t("complaints.awarded")} inputMode="decimal" />
            <TextField
              control={control}
              name="until"
              label={t("complaints.payBy")}
              placeholder={t("ui.datePlaceholder")}
            />
          </>
        )}
      </div>
      <LongTextField
        control={control}
        name="text"
        optional={ends}
        label={t(`complaints.texts.${action}`)}
        rows={ends ? 2 : 5}
      />
      {!ends && paperField}
    </FormDialog>
  );
}
