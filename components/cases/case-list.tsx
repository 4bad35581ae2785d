"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { formatInstant } from "@/server/core/formats/time";
import { CASE_VIEWS } from "@/server/office/cases/case.schema";
import { useApiClient, type ApiInputs, type ApiOutputs } from "../api/client";
import { Parties, partiesText } from "../surveillance/party";
import { Badge } from "../ui/badge";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";

export type Case = ApiOutputs["cases"]["get"];
type Filter = ApiInputs["cases"]["list"];

export function CaseStatus({ status }: Pick<Case, "status">) {
  const t = useTranslations("cases.statuses");
  return <Badge tint={({ open: "info", escalated: "bad", closed: "neutral" } as const)[status]}>{t(status)}</Badge>;
}

/** Without tools, the list is bare. */
export function CaseList({ filter, tools }: { filter: Filter; tools?: ReactNode }) {
  const t = useTranslations();
  const client = useApiClient();
  return (
    <ServerList<ApiOutputs["cases"]["list"]["rows"][number], NonNullable<Filter["sort"]>>
      {...{ label: t("pages.cases"), empty: t("cases.empty"), tools, bare: !tools }}
      queryKey={["cases", filter]}
      load={(input) => client.cases.list.query({ ...input, ...filter })}
      rowKey={({ id }) => id}
      columns={[
        { header: t("cases.number"), sort: "id", text: ({ id }) => id },
        {
          header: t("cases.title"),
          prose: true,
          text: ({ title }) => title,
          cell: ({ id, title, queries }) => (
            <>
              <Link href={`/surveillance/cases/${id}`} prefetch={false} className="link">
                {title}
              </Link>
              {queries > 0 && (
                <span className="block text-xs text-muted">{t("cases.awaiting", { count: queries })}</span>
              )}
            </>
          ),
        },
        {
          header: t("surveillance.queue.who"),
          secondary: true,
          text: ({ parties }) => partiesText(parties),
          cell: ({ parties }) => <Parties parties={parties} />,
        },
        { header: t("pages.alerts"), numeric: true, secondary: true, text: ({ alerts }) => alerts },
        {
          header: t("surveillance.status"),
          text: ({ status }) => t(`cases.statuses.${status}`),
          cell: ({ status }) => <CaseStatus status={status} />,
        },
        { header: t("cases.assignee"), secondary: true, text: ({ assignee }) => assignee },
        {
          header: t("cases.updated"),
          sort: "updatedAt",
          secondary: true,
          text: ({ updatedAt }) => formatInstant(updatedAt),
        },
      ]}
    />
  );
}

export function CasesPage() {
  const t = useTranslations();
  const [show, setShow] = useState<Filter["show"]>("open");
  const choices = CASE_VIEWS.map((value) => ({ value, label: t(`cases.views.${value}`) }));
  return (
    <>
      <PageHeader title={t("pages.cases")} intro={t("cases.intro")} />
      <Card flush>
        <CaseList
          filter={{ show }}
          tools={<Segments label={t("cases.show")} choices={choices} value={show} onChange={setShow} />}
        />
      </Card>
    </>
  );
}
