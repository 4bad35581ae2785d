"use client";

// The dialogs in which a case acts on the market.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { codeField, reasonField, requiredTextField, takaAmountField } from "@/server/core/formats/fields";
import type { CaseAction } from "@/server/office/cases/case.schema";
import { useApiClient } from "../api/client";
import { everyQuote } from "../exchange/today/day-state";
import { useMarket } from "../market/live-market";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../ui/form";
import { typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { brokerChoices, type CaseDialogProps } from "./step-dialogs";

function useAction(name: "halt" | "suspend" | "club" | "fine", { file: { id }, onClose }: CaseDialogProps) {
  const t = useTranslations();
  const client = useApiClient();
  const waits = name === "club" || name === "fine";
  const done = waits ? t("ui.sentForApproval") : undefined;
  const sender = useAct((action: CaseAction, key) => client.cases.act.mutate({ id, action, key }), onClose, done);
  const title = t(`cases.${name}.action`);
  const look = waits ? { action: t("cases.send") } : { action: title, tone: "danger" as const };
  return { title, description: t(`cases.${name}.text`), sender, onClose, ...look };
}

export function HaltDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useAction("halt", props);
  const market = useMarket();
  const contracts = market ? everyQuote(market) : [];
  const trading = contracts.filter(({ haltReason }) => haltReason === null).map(({ symbol }) => symbol);
  const symbol = props.file.symbols.find((own) => trading.includes(own)) ?? trading[0];
  const { control, handleSubmit } = useTypedForm(z.object({ symbol: codeField, reason: reasonField }), {
    symbol,
    reason: "",
  });
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "halt", ...terms }))}>
      <SelectField
        control={control}
        name="symbol"
        label={t("surveillance.contract")}
        choices={trading.map((value) => ({ value, label: value }))}
      />
      <LongTextField control={control} name="reason" label={t("ui.reason")} hint={t("cases.halt.hint")} rows={2} />
    </FormDialog>
  );
}

export function SuspendDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useAction("suspend", props);
  const schema = z.object({ member: codeField, reason: reasonField });
  const { control, handleSubmit } = useTypedForm(schema, { member: props.file.brokers[0]?.id, reason: "" });
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "suspend", ...terms }))}>
      <SelectField
        control={control}
        name="member"
        label={t("surveillance.broker")}
        choices={brokerChoices(props.file)}
      />
      <LongTextField control={control} name="reason" label={t("ui.reason")} hint={t("cases.suspend.hint")} rows={2} />
    </FormDialog>
  );
}

const clubSchema = z.object({ name: requiredTextField(100), chosen: z.array(z.boolean()), reason: reasonField });

export function ClubDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useAction("club", props);
  const { parties } = props.file;
  const { control, handleSubmit, setError } = useTypedForm(clubSchema, {
    name: "",
    chosen: parties.map(() => true),
    reason: "",
  });
  const submit = handleSubmit(({ chosen, ...terms }) => {
    const accounts = parties.filter((_, place) => chosen[place]).map(({ id }) => id);
    if (accounts.length < 2) setError("name", { message: t("cases.club.few") });
    else dialog.sender.send({ kind: "club", accounts, ...terms });
  });
  return (
    <FormDialog {...dialog} onSubmit={submit}>
      <fieldset className="grid gap-2">
        <legend className="mb-1 text-xs font-medium text-muted">{t("cases.club.accounts")}</legend>
        {parties.map(({ id, name }, place) => (
          <CheckField key={id} control={control} name={`chosen.${place}`} label={name} hint={id} />
        ))}
      </fieldset>
      <TextField control={control} name="name" label={t("cases.club.name")} />
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

const fineSchema = z.object({ member: codeField, amount: typedDecimal.pipe(takaAmountField), reason: reasonField });

export function FineDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useAction("fine", props);
  const { control, handleSubmit } = useTypedForm(fineSchema, {
    member: props.file.brokers[0]?.id,
    amount: "",
    reason: "",
  });
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "fine", ...terms }))}>
      <SelectField
        control={control}
        name="member"
        label={t("surveillance.broker")}
        choices={brokerChoices(props.file)}
      />
      <TextField control={control} name="amount" label={t("cases.fine.amount")} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={t("ui.reason")} hint={t("cases.fine.hint")} rows={2} />
    </FormDialog>
  );
}
