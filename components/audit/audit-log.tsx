"use client";

import { useTranslations } from "next-intl";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient } from "../api/client";
import { Lines, type Line } from "../approvals/lines";
import { useDates } from "../messages/dates";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { useActionText, useDetailLines, useSubjectText, type Entry } from "./entry-text";

type Sort = "at" | "action" | "subject";

const LINES_IN_A_ROW = 3;

function Glimpse({ lines }: { lines: Line[] }) {
  return (
    <p className="line-clamp-2">
      {lines
        .filter(({ value }) => value !== "")
        .slice(0, LINES_IN_A_ROW)
        .map(({ label, value }, index) => (
          <span key={index} className="mr-3">
            <span className="whitespace-nowrap text-muted">{label}:</span>&nbsp;{value}{" "}
          </span>
        ))}
    </p>
  );
}

/** The page of what the viewer's own organisation's people have done. */
export function AuditLog() {
  const t = useTranslations();
  const { formatInstant } = useDates();
  const client = useApiClient();
  const { wordsFor, matching } = useActionText();
  const linesOf = useDetailLines();
  const subjectText = useSubjectText();
  const [dialog, show] = useDialog();
  const who = (entry: Entry) => entry.user ?? t(entry.byApplicant ? "forms.applicant" : "ui.system");

  function open(entry: Entry): void {
    const description = t("approvals.byAt", { name: who(entry), at: formatInstant(entry.at) });
    const about = entry.subject ? [{ label: t("audit.subject"), value: subjectText(entry) }] : [];
    const journal = entry.seq === null ? [] : [{ label: t("audit.journal"), value: String(entry.seq) }];
    show((close) => (
      <Dialog wide title={wordsFor(entry.action)} description={description} onClose={close}>
        <Lines lines={[...about, ...linesOf(entry), ...journal]} />
      </Dialog>
    ));
  }

  const columns: Column<Entry, Sort>[] = [
    { header: t("audit.when"), sort: "at", text: (entry) => formatInstant(entry.at) },
    { header: t("audit.who"), text: who },
    {
      header: t("audit.action"),
      sort: "action",
      text: (entry) => wordsFor(entry.action),
      cell: (entry) => <span className="font-medium">{wordsFor(entry.action)}</span>,
    },
    {
      header: t("audit.subject"),
      sort: "subject",
      text: subjectText,
      cell: (entry) => <p className="max-w-52 truncate">{subjectText(entry)}</p>,
    },
    {
      header: t("audit.detail"),
      prose: true,
      secondary: true,
      cell: (entry) => <Glimpse lines={linesOf(entry)} />,
      text: (entry) =>
        linesOf(entry)
          .map(({ label, value }) => `${label}: ${value}`)
          .join("\n"),
    },
    { header: t("audit.journal"), exportOnly: true, text: (entry) => entry.seq },
    {
      header: t("ui.actions"),
      hideHeader: true,
      numeric: true,
      cell: (entry) => (
        <Button size="small" onClick={() => open(entry)}>
          {t("approvals.view")}
        </Button>
      ),
    },
  ];

  return (
    <>
      <PageHeader title={t("pages.audit")} intro={t("audit.intro")} />
      <Card flush>
        <ServerList
          label={t("pages.audit")}
          queryKey={["audit"]}
          load={(input: ListInput<Sort>) =>
            client.audit.list.query({ ...input, actions: input.search ? matching(input.search) : [] })
          }
          rowKey={(entry) => entry.id}
          empty={t("audit.empty")}
          columns={columns}
        />
      </Card>
      {dialog}
    </>
  );
}
