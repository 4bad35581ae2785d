"use client";

// The dialogs that move a case along, and leave the market as it is.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { codeField, reasonField } from "@/server/core/formats/fields";
import { addDays, formatDate } from "@/server/core/formats/time";
import { ESCALATIONS, letterField, OUTCOMES, titleField, type CaseStep } from "@/server/office/cases/case.schema";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApi, useApiClient } from "../api/client";
import { useBusinessDate } from "../market/live-market";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../ui/form";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import type { Case } from "./case-list";

export interface CaseDialogProps {
  file: Case;
  onClose: () => void;
}

const USUAL_REPLY_DAYS = 7;

function useStep(name: "assign" | "addAccount" | "escalate" | "close", { file: { id }, onClose }: CaseDialogProps) {
  const t = useTranslations("cases");
  const client = useApiClient();
  const sender = useAct((step: CaseStep, key) => client.cases.step.mutate({ id, step, key }), onClose);
  return { title: t(`${name}.action`), action: t(`${name}.action`), description: t(`${name}.text`), sender, onClose };
}

export function AssignDialog(props: CaseDialogProps) {
  const t = useTranslations("cases");
  const dialog = useStep("assign", props);
  const officers = useQuery(useApi().cases.officers.queryOptions()).data ?? [];
  const { control, handleSubmit } = useTypedForm(z.object({ userId: z.string() }), {
    userId: props.file.assigneeId ?? "",
  });
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "assigned", ...terms }))}>
      <SelectField
        control={control}
        name="userId"
        label={t("assignee")}
        choices={officers.map(({ id, name }) => ({ value: id, label: name }))}
      />
    </FormDialog>
  );
}

export function AddAccountDialog(props: CaseDialogProps) {
  const t = useTranslations("surveillance");
  const dialog = useStep("addAccount", props);
  const { control, handleSubmit } = useTypedForm(z.object({ account: chosenAccount }), { account: null });
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "account-added", ...terms }))}>
      <AccountField control={control} name="account" label={t("account")} everyBroker />
    </FormDialog>
  );
}

const escalationSchema = z.object({ to: z.string().pipe(z.enum(ESCALATIONS)), reason: reasonField });

export function EscalateDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useStep("escalate", props);
  const { control, handleSubmit } = useTypedForm(escalationSchema, { to: ESCALATIONS[0], reason: "" });
  const choices = ESCALATIONS.map((value) => ({ value, label: t(`cases.escalations.${value}`) }));
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "escalated", ...terms }))}>
      <SelectField control={control} name="to" label={t("cases.escalate.to")} choices={choices} />
      <LongTextField control={control} name="reason" label={t("ui.reason")} />
    </FormDialog>
  );
}

const closingSchema = z.object({ outcome: z.string().pipe(z.enum(OUTCOMES)), reason: reasonField });

export function CloseDialog(props: CaseDialogProps) {
  const t = useTranslations();
  const dialog = useStep("close", props);
  const acted = props.file.history.some(({ approval }) => approval?.status === "applied");
  const { control, handleSubmit } = useTypedForm(closingSchema, {
    outcome: acted ? "action-taken" : "no-breach",
    reason: "",
  });
  const choices = OUTCOMES.map((value) => ({ value, label: t(`cases.outcomes.${value}`) }));
  return (
    <FormDialog {...dialog} onSubmit={handleSubmit((terms) => dialog.sender.send({ kind: "closed", ...terms }))}>
      <SelectField control={control} name="outcome" label={t("cases.close.outcome")} choices={choices} />
      <LongTextField control={control} name="reason" label={t("ui.reason")} />
    </FormDialog>
  );
}

export function brokerChoices({ brokers }: Case) {
  return brokers.map(({ id, name }) => ({ value: id, label: name }));
}

const querySchema = z.object({
  member: codeField,
  subject: titleField,
  question: letterField,
  dueOn: typedDate,
  withOrders: z.boolean(),
});

export function QueryDialog({ file, onClose }: CaseDialogProps) {
  const t = useTranslations();
  const client = useApiClient();
  const today = useBusinessDate();
  const dueOn = today ? formatDate(addDays(today, USUAL_REPLY_DAYS)) : "";
  const { control, handleSubmit } = useTypedForm(querySchema, {
    member: file.brokers[0]?.id,
    subject: "",
    question: "",
    dueOn,
    withOrders: true,
  });
  const sender = useAct(
    (query: z.infer<typeof querySchema>, key) => client.cases.query.mutate({ id: file.id, query, key }),
    onClose,
    t("cases.query.done"),
  );
  return (
    <FormDialog
      {...{
        title: t("cases.query.action"),
        description: t("cases.query.text"),
        action: t("cases.query.send"),
        sender,
        onClose,
      }}
      wide
      onSubmit={handleSubmit(sender.send)}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField control={control} name="member" label={t("surveillance.broker")} choices={brokerChoices(file)} />
        <TextField control={control} name="dueOn" label={t("cases.query.dueOn")} />
      </div>
      <TextField control={control} name="subject" label={t("cases.query.subject")} />
      <LongTextField control={control} name="question" label={t("cases.query.question")} rows={6} />
      <CheckField control={control} name="withOrders" label={t("cases.query.withOrders")} />
    </FormDialog>
  );
}
