"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApi } from "../api/client";
import { RecordLink } from "../compliance/parts";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { BLANK } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { Table } from "../ui/table";
import { ConstitutionDialog } from "./committee-dialogs";

const dated = (date: string | null) => (date ? formatDate(date) : BLANK);

export function CommitteeList() {
  const t = useTranslations("committees");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().committees.list.queryOptions());
  const uncovered = query.data?.traded.filter(({ covered }) => !covered) ?? [];
  const constitute = useCan("compliance.manage") && (
    <Button
      tone="primary"
      onClick={() =>
        show((close) => <ConstitutionDialog suggested={uncovered.map(({ code }) => code)} onClose={close} />)
      }
    >
      {t("constitute")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} actions={constitute} />
      {uncovered.length > 0 && (
        <Notice tint="warn">{t("uncovered", { names: uncovered.map(({ name }) => name).join(", ") })}</Notice>
      )}
      <Card flush>
        <Loaded query={query}>
          {({ committees }) =>
            committees.length === 0 ? (
              <Empty>{t("empty")}</Empty>
            ) : (
              <Table
                label={t("title")}
                rows={committees}
                rowKey={(row) => row.id}
                columns={[
                  {
                    header: t("name"),
                    prose: true,
                    cell: (row) => <RecordLink href={`/compliance/committees/${row.id}`}>{row.name}</RecordLink>,
                  },
                  { header: t("commodities"), prose: true, text: (row) => row.commodities.join(", ") },
                  { header: t("members"), numeric: true, text: (row) => row.seated },
                  { header: t("lastMeeting"), secondary: true, text: (row) => dated(row.lastMeeting) },
                  { header: t("nextMeeting"), secondary: true, text: (row) => dated(row.nextMeeting) },
                  {
                    header: t("review"),
                    secondary: true,
                    cell: ({ reviewed }) => (
                      <Badge tint={reviewed ? "good" : "warn"}>{t(reviewed ? "reviewDone" : "reviewDue")}</Badge>
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}
