"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Price } from "../market/prices";
import { Empty } from "../ui/states";
import { Table } from "../ui/table";
import { countColumn, useActionsColumn } from "./columns";
import type { Boards } from "./dealing/board";

type Shortfall = Boards["shortfalls"][number];

/** What a broker's clients have sold and cannot deliver. */
export function ShortfallTable({ rows, action }: { rows: Shortfall[]; action?: (row: Shortfall) => ReactNode }) {
  const t = useTranslations();
  const actions = useActionsColumn<Shortfall>((row) => action?.(row));
  if (rows.length === 0) return <Empty>{t("dealerBoards.noShortfalls")}</Empty>;
  return (
    <Table
      label={t("dealerBoards.shortfalls")}
      rows={rows}
      rowKey={({ account, symbol }) => `${account} ${symbol}`}
      columns={[
        { header: t("accounts.client"), text: (row) => row.accountName },
        { header: t("dealingWords.security"), text: (row) => row.symbol },
        countColumn<Shortfall>(t("dealerBoards.lacking"), (row) => row.lots),
        {
          header: t("dealerBoards.buyInPrice"),
          numeric: true,
          cell: (row) => <Price symbol={row.symbol} price={row.buyInPrice} />,
        },
        ...(action ? [actions] : []),
      ]}
    />
  );
}
