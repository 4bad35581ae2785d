"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient } from "../api/client";
import { useDates } from "../messages/dates";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { Outcome, useOutcomeNote, type Approval } from "./outcome";
import { useRequestText } from "./request-text";
import { ReviewDialog } from "./review-dialog";

const VIEWS = ["waiting", "decided"] as const;

/** A colleague's request reaches this list by no feed. */
export const APPROVALS_REFRESH_MS = 5000;

/** The page of the viewer's own organisation's requests for a second person. */
export function ApprovalQueue() {
  const t = useTranslations();
  const { formatInstant } = useDates();
  const client = useApiClient();
  const textOf = useRequestText();
  const noteOf = useOutcomeNote();
  const [view, setView] = useState<(typeof VIEWS)[number]>("waiting");
  const [dialog, show] = useDialog();

  const columns: Column<Approval, "requestedAt">[] = [
    {
      header: t("approvals.request"),
      prose: true,
      text: (row) => textOf(row.request).title,
      cell(row) {
        const { title, summary } = textOf(row.request);
        return (
          <>
            <p className="font-medium">{title}</p>
            <p className="line-clamp-2 text-muted">{summary}</p>
          </>
        );
      },
    },
    { header: t("audit.detail"), exportOnly: true, text: (row) => textOf(row.request).summary },
    { header: t("approvals.requestedBy"), secondary: true, text: (row) => row.requestedBy },
    { header: t("audit.when"), secondary: true, sort: "requestedAt", text: (row) => formatInstant(row.requestedAt) },
    { header: t("approvals.decidedBy"), secondary: true, exportOnly: view === "waiting", text: (row) => row.decidedBy },
    {
      header: t("approvals.outcome"),
      prose: true,
      text: (row) => t(`approvals.statuses.${row.status}`),
      cell: (row) => <Outcome approval={row} />,
    },
    { header: t("ui.reason"), exportOnly: true, text: noteOf },
    {
      header: t("ui.actions"),
      hideHeader: true,
      numeric: true,
      cell: (row) => (
        <Button
          size="small"
          tone={row.mayDecide ? "primary" : "plain"}
          onClick={() => show((close) => <ReviewDialog approval={row} show={show} onClose={close} />)}
        >
          {t(row.mayDecide ? "approvals.review" : "approvals.view")}
        </Button>
      ),
    },
  ];

  return (
    <>
      <PageHeader title={t("pages.approvals")} intro={t("approvals.intro")} />
      <Card flush>
        <ServerList
          label={t("pages.approvals")}
          queryKey={["approvals", view]}
          load={(input: ListInput<"requestedAt">) => client.approvals.list.query({ ...input, show: view })}
          rowKey={(row) => row.id}
          empty={t(`approvals.empty.${view}`)}
          refreshMs={APPROVALS_REFRESH_MS}
          columns={columns}
          tools={
            <Segments
              label={t("approvals.show")}
              choices={VIEWS.map((value) => ({ value, label: t(`approvals.views.${value}`) }))}
              value={view}
              onChange={setView}
            />
          }
        />
      </Card>
      {dialog}
    </>
  );
}
