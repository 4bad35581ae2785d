"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { REPORT_KINDS } from "@/server/office/documents/document.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { NOTICES_REFRESH_MS } from "../notices/inbox-link";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

type Row = ApiOutputs["documents"]["reports"]["rows"][number];

export function ReportList() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const kinds = REPORT_KINDS.map((kind): Column<Row> => ({
    header: t(`documents.kinds.${kind}`),
    hideHeader: true,
    cell: ({ date, reports }) => {
      const report = reports.find((each) => each.kind === kind);
      const name = t(`documents.kinds.${kind}`);
      return (
        report && (
          <Link
            href={`/broker/documents/reports/${report.id}`}
            prefetch={false}
            className="link"
            aria-label={t("documentDesk.openReport", { kind: name, date: formatDate(date) })}
          >
            {name}
          </Link>
        )
      );
    },
  }));
  return (
    <Card title={t("documentDesk.reports")} flush>
      <ServerList<Row, "date">
        label={t("documentDesk.reports")}
        queryKey={["reports"]}
        load={(input) => client.documents.reports.query(input)}
        rowKey={(row) => row.date}
        empty={t("documentDesk.noReports")}
        bare
        pageSize={5}
        refreshMs={NOTICES_REFRESH_MS}
        columns={[{ header: t("documents.tradingDay"), sort: "date", cell: (row) => formatDate(row.date) }, ...kinds]}
      />
    </Card>
  );
}
