"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { Exact } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../api/client";
import { BLANK, Money } from "../ui/figures";
import { ServerList } from "../ui/server-list";

type Row = ApiOutputs["accounts"]["obligations"]["rows"][number];

export function useDueText(): (obligation: Row["obligation"]) => string {
  const t = useTranslations("obligations");
  return (obligation) => {
    if (!obligation || new Exact(obligation.net).isZero()) return t("nothingDue");
    return t(new Exact(obligation.net).lt(0) ? "payIn" : "payOut", { date: formatDate(obligation.dueDate) });
  };
}

export function ObligationList() {
  const t = useTranslations("obligations");
  const client = useApiClient();
  const dueText = useDueText();
  const cleared = (header: string, field: "clearedBrokers" | "broughtForward" | "net") => ({
    header,
    numeric: true,
    text: (row: Row) => row.obligation?.[field] ?? null,
    cell: ({ obligation }: Row) => (obligation ? <Money taka={obligation[field]} signed /> : BLANK),
  });
  return (
    <ServerList<Row, "date">
      label={t("title")}
      queryKey={["obligations"]}
      load={client.accounts.obligations.query}
      rowKey={(row) => row.date}
      empty={t("none")}
      searchable={false}
      columns={[
        {
          header: t("date"),
          sort: "date",
          text: (row) => row.date,
          cell: (row) => (
            <Link
              href={`/broker/obligations/${row.date}`}
              prefetch={false}
              className="font-medium text-brand hover:underline"
            >
              {formatDate(row.date)}
            </Link>
          ),
        },
        moneyColumn(t("margin"), (row) => row.margin, { secondary: true }),
        moneyColumn(t("ownAccounts"), (row) => row.ownAccounts, { signed: true }),
        cleared(t("clearedBrokers"), "clearedBrokers"),
        { ...cleared(t("broughtForward"), "broughtForward"), secondary: true },
        cleared(t("net"), "net"),
        { header: t("due"), text: (row) => dueText(row.obligation) },
      ]}
    />
  );
}
