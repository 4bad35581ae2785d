"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { Exact } from "@/server/core/formats/decimals";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { Money } from "../ui/figures";
import { ServerList } from "../ui/server-list";
import { moneyColumn } from "./account-columns";

type Row = ApiOutputs["accounts"]["list"]["rows"][number];

/** Free money moves with every price, and no feed tells of that. */
export const MONEY_REFRESH_MS = 3000;

/** A broker's accounts with their money. With `linked`, each name opens the account's page. */
export function AccountList({ linked }: { linked?: boolean }) {
  const t = useTranslations("accounts");
  const client = useApiClient();
  const name = (row: Row) => (
    <span className="flex items-center gap-2">
      {linked ? (
        <Link href={`/broker/accounts/${row.id}`} prefetch={false} className="link">
          {row.name}
        </Link>
      ) : (
        row.name
      )}
      {new Exact(row.free).lt(0) && <Badge tint="bad">{t("short")}</Badge>}
    </span>
  );
  return (
    <ServerList<Row, "id" | "name">
      label={t("accounts")}
      queryKey={["accounts"]}
      load={client.accounts.list.query}
      rowKey={(row) => row.id}
      empty={t("noAccounts")}
      refreshMs={MONEY_REFRESH_MS}
      columns={[
        { header: t("client"), sort: "name", text: (row) => row.name, cell: name },
        { header: t("code"), sort: "id", secondary: true, text: (row) => row.id },
        moneyColumn(t("cash"), (row) => row.cash),
        moneyColumn(t("positionMargin"), (row) => row.positionMargin, { secondary: true }),
        moneyColumn(t("orderMargin"), (row) => row.orderMargin, { secondary: true }),
        moneyColumn(t("dayResult"), (row) => row.dayResult, { signed: true, secondary: true }),
        {
          header: t("free"),
          numeric: true,
          text: (row) => row.free,
          cell: (row) => (
            <strong className="font-semibold">
              <Money taka={row.free} />
            </strong>
          ),
        },
      ]}
    />
  );
}
