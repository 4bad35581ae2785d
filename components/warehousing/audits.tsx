"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

type Audit = ApiOutputs["warehousing"]["audits"]["rows"][number];

const TINTS = { satisfactory: "good", qualified: "warn", unsatisfactory: "bad" } as const;

/** With no provider, the independent audits of all, which anyone may read. */
export function AuditList({ provider, actions }: { provider?: string; actions?: ReactNode }) {
  const t = useTranslations("warehousing.audits");
  const { formatDate } = useDates();
  const client = useApiClient();
  const title = t(provider ? "title" : "publicTitle");
  const findings = ({ findings, correctBy }: Audit) =>
    correctBy ? `${findings} ${t("toCorrectBy", { date: formatDate(correctBy) })}` : findings;
  const columns: Column<Audit, "date">[] = [
    { header: t("date"), sort: "date", secondary: true, text: (row) => formatDate(row.date) },
    {
      header: t("subject"),
      prose: true,
      text: (row) => row.subject,
      cell: (row) => (
        <>
          {row.subject} <span className="block text-xs text-muted md:hidden">{formatDate(row.date)}</span>
        </>
      ),
    },
    provider
      ? { header: t("kind"), secondary: true, text: (row) => t(`kinds.${row.kind}`) }
      : { header: t("provider"), prose: true, secondary: true, text: (row) => row.provider },
    { header: t("auditor"), prose: true, secondary: true, text: (row) => row.auditor },
    {
      header: t("result"),
      prose: true,
      text: (row) => `${t(`results.${row.result}`)}. ${findings(row)}`,
      cell: (row) => (
        <>
          <Badge tint={TINTS[row.result]}>{t(`results.${row.result}`)}</Badge> {findings(row)}
        </>
      ),
    },
  ];
  return (
    <Card flush title={title} actions={actions}>
      <ServerList
        label={title}
        queryKey={["warehouse-audits", provider]}
        load={(input: ListInput<"date">) =>
          provider ? client.provider.audits.query({ ...input, provider }) : client.warehousing.audits.query(input)
        }
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("empty")}
        pageSize={10}
      />
    </Card>
  );
}
