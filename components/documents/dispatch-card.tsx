"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { z } from "zod";
import { dispatchSchema, type Dispatch } from "@/server/office/documents/document.schema";
import { useApi, useApiClient } from "../api/client";
import { useDates } from "../messages/dates";
import { NOTICES_REFRESH_MS } from "../notices/inbox-link";
import { MessageStatus } from "../notices/message-status";
import { ConfirmDialog, useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Loaded } from "../ui/states";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

const schema = z.object({ ...dispatchSchema.shape, date: typedDate });

function PaperCopyDialog({ id, today, onClose }: { id: number; today: string; onClose: () => void }) {
  const t = useTranslations("documentDesk");
  const { formatDate } = useDates();
  const dateLabel = useTranslations("statement")("date");
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(schema, {
    way: "signed-for",
    date: formatDate(today),
    reference: "",
  });
  const sender = useAct(
    (copy: Dispatch) => client.documents.recordDispatch.mutate({ id, ...copy }),
    onClose,
    t("recorded"),
  );
  const choices = dispatchSchema.shape.way.options.map((value) => ({ value, label: t(`ways.${value}`) }));
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("record")}
      description={t("recordText")}
      action={t("recordAction")}
      onSubmit={handleSubmit(sender.send)}
    >
      <SelectField control={control} name="way" label={t("way")} choices={choices} />
      <TextField control={control} name="date" label={dateLabel} />
      <TextField control={control} name="reference" label={t("reference")} />
    </FormDialog>
  );
}

function Step({ when, children }: { when: string; children: ReactNode }) {
  return (
    <li className="flex flex-wrap justify-between gap-x-4 py-1.5 first:pt-0 last:pb-0">
      <span className="min-w-0 wrap-anywhere">{children}</span>
      <span className="text-muted tabular-nums">{when}</span>
    </li>
  );
}

/** How one document has reached its client, for the back office. */
export function DispatchCard({ id }: { id: number }) {
  const t = useTranslations("documentDesk");
  const { formatDate, formatInstant } = useDates();
  const client = useApiClient();
  const notes = useTranslations("outbox.notes");
  const query = useQuery(useApi().documents.dispatchLog.queryOptions({ id }, { refetchInterval: NOTICES_REFRESH_MS }));
  const [dialog, show] = useDialog();
  const askToSend = (close: () => void) => (
    <ConfirmDialog
      title={t("sendAgainTitle")}
      description={t("sendAgainText")}
      action={t("sendAgain")}
      done={t("queued")}
      call={() => client.documents.sendAgain.mutate({ id })}
      onClose={close}
    />
  );
  const log = query.data;
  const actions = log && log.inboxAt !== null && (
    <>
      <Button size="small" onClick={() => show(askToSend)}>
        {t("sendAgain")}
      </Button>
      <Button
        size="small"
        onClick={() => show((close) => <PaperCopyDialog id={id} today={log.today} onClose={close} />)}
      >
        {t("record")}
      </Button>
    </>
  );
  return (
    <Card title={t("dispatch")} actions={actions} className="print:hidden">
      <Loaded query={query}>
        {({ inboxAt, emails, dispatches }) =>
          inboxAt === null ? (
            <p className="text-muted">{t("notSent")}</p>
          ) : (
            <ul className="divide-y">
              <Step when={formatInstant(inboxAt)}>{t("inbox")}</Step>
              {emails.map(({ id, address, status, sentAt, response }) => (
                <Step key={id} when={sentAt === null ? "" : formatInstant(sentAt)}>
                  {t("emailTo", { address })} <MessageStatus status={status} />{" "}
                  <span className="text-xs text-muted">{response ?? notes(status)}</span>
                </Step>
              ))}
              {dispatches.map(({ id, way, date, reference }) => (
                <Step key={id} when={formatDate(date)}>
                  {t(`ways.${way}`)} <span className="text-muted">{reference}</span>
                </Step>
              ))}
            </ul>
          )
        }
      </Loaded>
      {dialog}
    </Card>
  );
}
