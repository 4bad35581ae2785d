"use client";

import { Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { associateSchema, portingSchema } from "@/server/core/clearing/default/default.schema";
import { reasonField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import type { ClearingStanding } from "@/server/core/views/clearing";
import { AccountField, type AccountChoice } from "../../accounts/account-field";
import type { ApiOutputs } from "../../api/client";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../ui/form";
import { typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useCommand } from "../use-command";
import type { MemberDialogProps } from "./money-dialogs";

const associateForm = associateSchema.extend({
  member: z.string().transform((id) => id || null),
  account: z.custom<AccountChoice | null>().transform((account) => account?.id ?? null),
});
const declarationForm = z.object({ associates: z.array(associateForm).max(100), reason: reasonField });

export function DeclarationDialog({ member, others, onClose }: MemberDialogProps & { others: ClearingStanding[] }) {
  const t = useTranslations("clearingMember.declare");
  const ui = useTranslations("ui");
  const { control, handleSubmit } = useTypedForm(declarationForm, { associates: [], reason: "" });
  const { fields, append, remove } = useFieldArray({ control, name: "associates" });
  const request = useCommand(
    handleSubmit,
    (terms) => ({ type: "clearing.declare-defaulter", member: member.id, ...terms }),
    onClose,
  );
  const relations = associateSchema.shape.relation.options.map((value) => ({ value, label: t(`relations.${value}`) }));
  const members = [{ value: "", label: t("notMember") }, ...others.map(({ id, name }) => ({ value: id, label: name }))];
  return (
    <FormDialog {...request} wide tone="danger" title={t("title", { name: member.name })} description={t("effect")}>
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("reasonHint")} rows={2} />
      {fields.map(({ id }, index) => (
        <fieldset key={id} className="grid gap-3 rounded-md border p-3 sm:grid-cols-2">
          <legend className="px-1 font-medium">{t("associate", { number: index + 1 })}</legend>
          <TextField control={control} name={`associates.${index}.name`} label={t("name")} />
          <SelectField
            control={control}
            name={`associates.${index}.relation`}
            label={t("relation")}
            choices={relations}
          />
          <SelectField control={control} name={`associates.${index}.member`} label={t("asMember")} choices={members} />
          <AccountField
            control={control}
            name={`associates.${index}.account`}
            label={t("asClient")}
            optional
            everyBroker
          />
          <Button tone="quiet" size="small" className="justify-self-start" onClick={() => remove(index)}>
            <Trash2 aria-hidden />
            {t("remove")}
          </Button>
        </fieldset>
      ))}
      <Button
        className="justify-self-start"
        onClick={() => append({ name: "", relation: "controls", member: "", account: null })}
      >
        <Plus aria-hidden />
        {t("add")}
      </Button>
    </FormDialog>
  );
}

const chosenList = z
  .array(z.object({ code: z.string(), chosen: z.boolean() }))
  .transform((rows) => rows.filter(({ chosen }) => chosen).map(({ code }) => code));

const portingForm = z.object({
  to: z.string().min(1, "required"),
  accounts: chosenList,
  brokers: chosenList,
  cashPercent: typedWhole.pipe(portingSchema.shape.cashPercent),
  reason: reasonField,
});

type PortingProps = MemberDialogProps & Pick<ApiOutputs["clearing"]["member"], "clients" | "brokers">;

export function PortingDialog({
  member,
  clients,
  brokers,
  others,
  onClose,
}: PortingProps & { others: ClearingStanding[] }) {
  const t = useTranslations("clearingMember.move");
  const ui = useTranslations("ui");
  const all = (rows: { id: string }[]) => rows.map(({ id }) => ({ code: id, chosen: true }));
  const { control, handleSubmit } = useTypedForm(portingForm, {
    to: "",
    accounts: all(clients),
    brokers: all(brokers),
    cashPercent: "100",
    reason: "",
  });
  const request = useCommand(
    handleSubmit,
    (terms) => ({ type: "clearing.move-clients", member: member.id, ...terms }),
    onClose,
    t("sent"),
  );
  const sound = others.filter(({ suspensionReason }) => suspensionReason === null);
  const choices = [{ value: "", label: t("choose") }, ...sound.map(({ id, name }) => ({ value: id, label: name }))];
  return (
    <FormDialog
      {...request}
      wide
      title={t("title", { name: member.name })}
      description={t("effect")}
      action={t("send")}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField control={control} name="to" label={t("to")} choices={choices} />
        <TextField control={control} name="cashPercent" label={t("cash")} hint={t("cashHint")} inputMode="numeric" />
      </div>
      <fieldset className="grid max-h-72 gap-2 overflow-y-auto sm:grid-cols-2">
        <legend className="mb-2 font-medium">{t("who")}</legend>
        {clients.map(({ id, name, lots, cash }, index) => (
          <CheckField
            key={id}
            control={control}
            name={`accounts.${index}.chosen`}
            label={name}
            hint={t("client", { lots, amount: formatTaka(cash) })}
          />
        ))}
        {brokers.map(({ id, name }, index) => (
          <CheckField key={id} control={control} name={`brokers.${index}.chosen`} label={name} hint={t("broker")} />
        ))}
      </fieldset>
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}
