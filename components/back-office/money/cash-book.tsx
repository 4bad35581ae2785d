"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { useClientColumns } from "./client-columns";

type Row = ApiOutputs["backOffice"]["cashBook"]["rows"][number];

function sideColumn(header: string, paid: boolean): Column<Row> {
  const text = ({ amount }: Row) => (amount.startsWith("-") === paid ? amount.replace("-", "") : null);
  const cell = (row: Row) => {
    const taka = text(row);
    return taka && <Money taka={taka} />;
  };
  return { header, numeric: true, text, cell };
}

export function CashBook() {
  const t = useTranslations();
  const { cashBook } = useApiClient().backOffice;
  const clientColumns = useClientColumns<Row>(({ account, accountName }) => ({ account, name: accountName }));
  return (
    <Card title={t("clientMoney.cashBook")} flush>
      <ServerList<Row, "date">
        label={t("clientMoney.cashBook")}
        queryKey={["cash-book"]}
        load={cashBook.query}
        rowKey={(row) => row.id}
        empty={t("clientMoney.noCash")}
        refreshMs={SLOW_MS}
        columns={[
          {
            header: t("clearingWords.date"),
            sort: "date",
            text: (row) => row.date,
            cell: (row) => formatDate(row.date),
          },
          ...clientColumns,
          { header: t("clearingWords.what"), secondary: true, text: (row) => t(`ledger.kinds.${row.kind}`) },
          { header: t("clearingWords.reference"), prose: true, secondary: true, text: (row) => row.reference },
          sideColumn(t("clientMoney.received"), false),
          sideColumn(t("clientMoney.paid"), true),
          moneyColumn(t("clientMoney.balance"), (row) => row.balance, { secondary: true }),
        ]}
      />
    </Card>
  );
}
