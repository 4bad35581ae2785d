"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { letterField } from "@/server/office/cases/case.schema";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { Outcome } from "../approvals/outcome";
import { Button } from "../ui/button";
import { Form, LongTextField } from "../ui/form";
import { Card } from "../ui/layout";
import { SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import type { Case } from "./case-list";
import { QueryStatus } from "./queries";

function NoteForm({ id }: { id: number }) {
  const t = useTranslations("cases.note");
  const client = useApiClient();
  const { control, handleSubmit, reset } = useTypedForm(z.object({ text: letterField }), { text: "" });
  const sender = useSend((text: string, key) => client.cases.step.mutate({ id, key, step: { kind: "note", text } }), {
    onDone: () => reset(),
  });
  return (
    <Form onSubmit={handleSubmit(({ text }) => sender.send(text))} className="mt-4 grid gap-2 border-t pt-4">
      <LongTextField control={control} name="text" label={t("label")} hint={t("hint")} rows={2} />
      <SendError error={sender.error} />
      <Button type="submit" size="small" pending={sender.pending} className="justify-self-end">
        {t("action")}
      </Button>
    </Form>
  );
}

export function History({ file: { id, history }, writable }: { file: Case; writable: boolean }) {
  const t = useTranslations();
  return (
    <Card title={t("cases.history")}>
      <ol className="ml-1 grid gap-4 border-l">
        {history.map(({ id: entry, at, by, kind, title, text, query, approval }) => (
          <li key={entry} className="relative min-w-0 pl-5 wrap-anywhere">
            <span
              className={clsx(
                "absolute top-1.5 -left-1 size-2 rounded-full",
                kind === "replied" ? "bg-info" : "bg-edge",
              )}
            />
            <p className="font-medium">{title}</p>
            <p className="text-xs text-muted">
              {formatInstant(at)} · {by}
            </p>
            {text && <p className="mt-1.5 rounded-md bg-sunken px-3 py-2 whitespace-pre-line">{text}</p>}
            {query && (
              <p className="mt-1.5 text-xs text-muted">
                <QueryStatus status={query.status} /> {t("queries.due", { date: formatDate(query.dueOn) })}
              </p>
            )}
            {approval && (
              <p className="mt-1.5">
                <Outcome approval={approval} />
              </p>
            )}
          </li>
        ))}
      </ol>
      {writable && <NoteForm id={id} />}
    </Card>
  );
}
