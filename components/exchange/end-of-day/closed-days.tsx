"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { formatNumber } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";

export function Hash({ hash }: { hash: string }) {
  return <code className="text-xs wrap-anywhere select-all">{hash}</code>;
}

export function ClosedDays({ withReports }: { withReports?: boolean }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const report = ({ date }: { date: string }) => (
    <Link href={`/exchange/end-of-day/${date}`} prefetch={false} className="link">
      {formatDate(date)}
    </Link>
  );
  return (
    <ServerList
      label={t("endOfDay.closedDays")}
      queryKey={["closed-days"]}
      load={client.endOfDay.closedDays.query}
      rowKey={(day) => day.date}
      empty={t("journal.empty")}
      searchable={false}
      columns={[
        {
          header: t("journal.date"),
          sort: "date",
          text: (day) => formatDate(day.date),
          cell: withReports ? report : undefined,
        },
        {
          header: t("journal.lastEntry"),
          numeric: true,
          text: (day) => day.lastSeq,
          cell: (day) => formatNumber(day.lastSeq),
        },
        {
          header: t("journal.hash"),
          prose: true,
          text: (day) => day.lastHash,
          cell: (day) => <Hash hash={day.lastHash} />,
        },
      ]}
    />
  );
}

/** The public page of each closed day's last hash. */
export function Journal() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.journal")} intro={t("journal.intro")} />
      <Card flush>
        <ClosedDays />
      </Card>
    </>
  );
}
