"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { fundCallSchema, fundEntryKindSchema, fundEntrySchema } from "@/server/core/clearing/funds/funds.schema";
import type { Fund } from "@/server/core/clearing/levy.schema";
import { useApi } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";
import { typedAmount, useCommand } from "../use-command";

type Props = { fund: Fund; onClose: () => void };

const callForm = fundCallSchema.pick({ reason: true }).extend({
  member: z.string().transform((id) => id || null),
  amount: typedAmount,
});

export function CallDialog({ fund, onClose }: Props) {
  const t = useTranslations("funds.call");
  const words = useTranslations();
  const members = useQuery(useApi().clearing.members.queryOptions()).data ?? [];
  const { control, handleSubmit } = useTypedForm(callForm, { member: "", amount: "", reason: "" });
  const request = useCommand(handleSubmit, (call) => ({ type: "clearing.call-for-fund", fund, ...call }), onClose);
  const choices = [
    { value: "", label: t("everyBroker") },
    ...members.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <FormDialog {...request} title={t("title")} description={t(`effects.${fund}`)}>
      <SelectField control={control} name="member" label={t("on")} choices={choices} />
      <TextField control={control} name="amount" label={t("amount")} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={words("ui.reason")} hint={t("reasonHint")} rows={2} />
    </FormDialog>
  );
}

const entryForm = fundEntrySchema.omit({ fund: true }).extend({ amount: typedAmount });

export function EntryDialog({ fund, onClose }: Props) {
  const t = useTranslations("funds.entry");
  const words = useTranslations();
  const { control, handleSubmit } = useTypedForm(entryForm, {
    entry: "exchange-contribution",
    amount: "",
    reference: "",
  });
  const request = useCommand(handleSubmit, (entry) => ({ type: "clearing.enter-in-fund", fund, ...entry }), onClose);
  const choices = fundEntryKindSchema.options.map((value) => ({ value, label: words(`ledger.kinds.${value}`) }));
  return (
    <FormDialog {...request} title={t("title")} description={t(`effects.${fund}`)}>
      <SelectField control={control} name="entry" label={t("kind")} choices={choices} />
      <TextField control={control} name="amount" label={words("clearingWords.taka")} inputMode="decimal" />
      <TextField control={control} name="reference" label={words("clearingWords.bankReference")} />
    </FormDialog>
  );
}
