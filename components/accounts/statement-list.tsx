"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { DailyBars } from "../ui/daily-bars";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { moneyColumn } from "./account-columns";

type Row = ApiOutputs["accounts"]["statements"]["rows"][number];

/** `path` is where a statement's page is, before its date. */
export function StatementList({ account, path, actions }: { account: string; path: string; actions?: ReactNode }) {
  const t = useTranslations("statement");
  const { formatDate } = useDates();
  const client = useApiClient();
  const { data: recent } = useQuery(useApi().accounts.statements.queryOptions({ account, pageSize: 30 }));
  const days = recent?.rows.toReversed().map((row) => ({ date: row.date, value: row.markToMarket })) ?? [];
  const link = (row: Row) => (
    <Link href={`${path}/${row.date}`} prefetch={false} className="link">
      {formatDate(row.date)}
    </Link>
  );
  return (
    <>
      {days.length > 1 && (
        <Card title={t("trend")}>
          <DailyBars label={t("trend")} days={days} format={(taka) => formatTaka(taka, { signed: true })} />
        </Card>
      )}
      <Card title={t("list")} actions={actions} flush>
        <ServerList<Row, "date" | "markToMarketPaisa">
          label={t("list")}
          queryKey={["statements", account]}
          load={(input) => client.accounts.statements.query({ ...input, account })}
          rowKey={(row) => row.date}
          empty={t("none")}
          searchable={false}
          columns={[
            { header: t("date"), sort: "date", text: (row) => row.date, cell: link },
            moneyColumn(t("opening"), (row) => row.openingCash, { secondary: true }),
            moneyColumn(t("moved"), (row) => row.moved, { secondary: true }),
            {
              ...moneyColumn<Row>(t("markToMarket"), (row) => row.markToMarket, { signed: true }),
              sort: "markToMarketPaisa",
            },
            moneyColumn(t("premium"), (row) => row.premium, { signed: true, secondary: true }),
            moneyColumn(t("charges"), (row) => row.charges, { secondary: true }),
            moneyColumn(t("closing"), (row) => row.closingCash, { secondary: true }),
            moneyColumn(t("margin"), (row) => row.margin, { secondary: true }),
          ]}
        />
      </Card>
    </>
  );
}
