"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { ComplaintStatus } from "@/server/office/complaints/complaint.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useComplianceHome } from "../compliance/home";
import { RecordLink } from "../compliance/parts";
import { useDates } from "../messages/dates";
import { SLOW_MS } from "../risk/pace";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge, type Tint } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { LodgeDialog } from "./lodge-dialog";

type Row = ApiOutputs["complaints"]["list"]["rows"][number];
type Show = "pending" | "ended" | "all";

const TINTS: Record<ComplaintStatus, Tint> = {
  open: "info",
  resolved: "good",
  escalated: "warn",
  decided: "good",
  disputed: "warn",
  arbitration: "warn",
  awarded: "warn",
  closed: "neutral",
};

export function ComplaintBadge({ complaint: { status, overdue } }: { complaint: Pick<Row, "status" | "overdue"> }) {
  const t = useTranslations("complaints");
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Badge tint={TINTS[status]}>{t(`statuses.${status}`)}</Badge>
      {overdue && <Badge tint="bad">{t("overdue")}</Badge>}
    </span>
  );
}

export function ComplaintList() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const [{ list }, home] = [useApiClient().complaints, useComplianceHome()];
  const [client, exchange, handles] = [
    useCan("client.portal"),
    useCan("compliance.oversee"),
    useCan("complaints.handle"),
  ];
  const respondents = useQuery(useApi().complaints.respondents.queryOptions()).data;
  const [dialog, open] = useDialog();
  const [show, setShow] = useState<Show>(client ? "all" : "pending");
  const shows = (["pending", "ended", "all"] as const).map((value) => ({
    value,
    label: t(`complaints.shows.${value}`),
  }));
  const lodge = handles && respondents && (
    <Button tone="primary" onClick={() => open((close) => <LodgeDialog respondents={respondents} onClose={close} />)}>
      {t(client ? "complaints.lodge" : "complaints.log")}
    </Button>
  );
  const intro =
    respondents &&
    t(`complaints.intros.${client ? "complainant" : exchange ? "exchange" : "respondent"}`, { days: respondents.days });
  return (
    <>
      <PageHeader title={t("pages.complaints")} intro={intro} actions={lodge} />
      <Card flush>
        <ServerList<Row, "dueOn" | "id">
          label={t("pages.complaints")}
          queryKey={["complaints", show]}
          load={(input) => list.query({ ...input, show })}
          rowKey={(row) => row.id}
          empty={t(show === "pending" ? "complaints.nonePending" : "complaints.none")}
          bare={client}
          refreshMs={SLOW_MS}
          tools={<Segments label={t("compliance.show")} choices={shows} value={show} onChange={setShow} />}
          columns={[
            { header: t("compliance.number"), sort: "id", secondary: true, text: (row) => row.id },
            {
              header: t("complaints.subject"),
              prose: true,
              text: (row) => row.title,
              cell: (row) => <RecordLink href={`${home}/complaints/${row.id}`}>{row.title}</RecordLink>,
            },
            {
              header: t("complaints.from"),
              prose: true,
              secondary: true,
              exportOnly: client,
              text: (row) => row.complainant,
            },
            {
              header: t("complaints.against"),
              prose: true,
              secondary: true,
              exportOnly: !client && !exchange,
              text: (row) => row.respondent,
            },
            {
              header: t("complaints.category"),
              exportOnly: true,
              text: (row) => t(`complaints.categories.${row.category}`),
            },
            { header: t("complaints.receivedOn"), secondary: true, text: (row) => formatDate(row.receivedOn) },
            { header: t("compliance.due"), sort: "dueOn", secondary: client, text: (row) => formatDate(row.dueOn) },
            {
              header: t("complaints.endedOn"),
              exportOnly: true,
              text: (row) => row.endedOn && formatDate(row.endedOn),
            },
            {
              header: t("compliance.state"),
              prose: true,
              text: (row) => t(`complaints.statuses.${row.status}`),
              cell: (row) => <ComplaintBadge complaint={row} />,
            },
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}
