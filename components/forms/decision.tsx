"use client";

import { Check, CircleAlert, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { FORMS, noteField } from "@/server/office/forms/form.schema";
import { useApiClient } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { ReasonDialog, useAct, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField, TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Notice } from "../ui/states";
import { typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import type { ApplicationView, Review } from "./gateway";

interface DecisionProps {
  view: ApplicationView;
  onClose: () => void;
}

function ApproveDialog({ view: { id, revision, form, title }, onClose }: DecisionProps) {
  const t = useTranslations("forms");
  const { decide } = useApiClient().forms;
  const { verified } = FORMS[form];
  const { control, handleSubmit } = useTypedForm(
    z.object({ note: verified ? noteField.min(1, "required") : noteField }),
    { note: "" },
  );
  const sender = useAct((note: string) => decide.mutate({ id, revision, decision: "approved", note }), onClose);
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("approveTitle", { title })}
      description={t(`effects.${form}`)}
      action={t("approve")}
      onSubmit={handleSubmit(({ note }) => sender.send(note))}
    >
      <LongTextField
        control={control}
        name="note"
        label={t(
          isKeyOf(messages.forms.verifications, form) ? `verifications.${form}` : verified ? "verification" : "note",
        )}
        optional={!verified}
        rows={2}
      />
    </FormDialog>
  );
}

const querySchema = z.object({ note: reasonField, replyDays: typedWhole.pipe(z.int().min(1).max(60)) });

function QueryDialog({ view: { id, revision }, onClose }: DecisionProps) {
  const t = useTranslations("forms");
  const { decide } = useApiClient().forms;
  const { control, handleSubmit } = useTypedForm(querySchema, { note: "", replyDays: "5" });
  const sender = useAct(
    (query: z.output<typeof querySchema>) => decide.mutate({ id, revision, decision: "queried", ...query }),
    onClose,
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("query")}
      description={t("queryEffect")}
      action={t("sendQuery")}
      onSubmit={handleSubmit(sender.send)}
    >
      <LongTextField control={control} name="note" label={t("queryText")} />
      <TextField control={control} name="replyDays" label={t("replyDays")} inputMode="numeric" />
    </FormDialog>
  );
}

function RejectDialog({ view: { id, revision, title }, onClose }: DecisionProps) {
  const t = useTranslations("forms");
  const { decide } = useApiClient().forms;
  return (
    <ReasonDialog
      tone="danger"
      title={t("rejectTitle", { title })}
      description={t("rejectEffect")}
      action={t("reject")}
      call={(note) => decide.mutate({ id, revision, decision: "rejected", note })}
      onClose={onClose}
    />
  );
}

function Checks({ review: { checks, problems, refusal } }: { review: Review }) {
  const t = useTranslations("forms");
  const refusalText = useRefusalText();
  const whole = Object.keys(problems).length === 0;
  const lines = [
    { text: t(whole ? "whole" : "notWhole"), passed: whole, advisory: false },
    ...new Map(checks.map((check) => [check.text, check])).values(),
    ...(refusal ? [{ text: refusalText(refusal), passed: false, advisory: false }] : []),
  ];
  return (
    <ul className="grid gap-2">
      {lines.map(({ text, passed, advisory }) => {
        const [Icon, tint, state] = passed
          ? ([Check, "text-up", "passed"] as const)
          : advisory
            ? ([CircleAlert, "text-warn", "advisory"] as const)
            : ([X, "text-down", "failed"] as const);
        return (
          <li key={text} className="flex gap-2">
            <Icon role="img" aria-label={t(`checkStates.${state}`)} className={`mt-0.5 size-4 shrink-0 ${tint}`} />
            {text}
          </li>
        );
      })}
    </ul>
  );
}

/** The checks as they stand now, and the reviewer's choices. */
export function Decision({ view, show }: { view: ApplicationView; show: ShowDialog }) {
  const t = useTranslations("forms");
  const { review, may, handled, status, form } = view;
  if (!review && !may.decide) return null;
  return (
    <Card title={t("checksTitle")}>
      <div className="grid gap-4">
        {review && <Checks review={review} />}
        {handled && <Notice>{t("secondPerson")}</Notice>}
        {may.decide && (
          <div className="flex flex-wrap gap-2">
            {status === "submitted" && (
              <Button tone="primary" onClick={() => show((close) => <ApproveDialog view={view} onClose={close} />)}>
                {t("approve")}
              </Button>
            )}
            {status === "submitted" && form !== "client-import" && (
              <Button onClick={() => show((close) => <QueryDialog view={view} onClose={close} />)}>{t("query")}</Button>
            )}
            <Button onClick={() => show((close) => <RejectDialog view={view} onClose={close} />)}>{t("reject")}</Button>
          </div>
        )}
      </div>
    </Card>
  );
}
