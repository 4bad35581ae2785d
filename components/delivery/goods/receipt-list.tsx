"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { BLANK, Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { PartyName, RecordLink } from "../links";
import { useDepotList, type DepotSort } from "../use-depot-list";
import { StateBadge, useGoodsWords, type Receipt } from "./words";

/** With no account, it names each receipt's owner. */
export function ReceiptList({ account, actions }: { account?: string; actions?: ReactNode }) {
  const t = useTranslations("goods");
  const { formatDate } = useDates();
  const words = useGoodsWords();
  const list = useDepotList("receipts", useApiClient().goods.receipts.query, account);
  const columns: Column<Receipt, DepotSort>[] = [
    {
      header: t("receipt"),
      sort: "number",
      text: (row) => row.id,
      cell: (row) => <RecordLink to="receipts" id={row.id} />,
    },
    {
      header: t("owner"),
      exportOnly: account !== undefined,
      prose: true,
      secondary: true,
      text: (row) => row.owner && `${row.owner.name} (${row.owner.id})`,
      cell: (row) => <PartyName party={row.owner} />,
    },
    { header: t("commodity"), secondary: true, text: (row) => row.commodity },
    {
      header: t("quantity"),
      numeric: true,
      text: (row) => row.quantity,
      cell: (row) => (
        <>
          {words.measure(row)}
          <span className="block text-xs text-muted md:hidden">{row.commodity}</span>
        </>
      ),
    },
    {
      header: t("grade"),
      secondary: true,
      text: ({ assay }) => (assay?.failed.length === 0 ? words.grade(assay.premiumPercent) : BLANK),
    },
    {
      header: t("warehouse"),
      prose: true,
      secondary: true,
      text: (row) => row.warehouse.name,
      cell: (row) => (
        <>
          {row.warehouse.name}
          <span className="block text-xs text-muted">
            {t("place", { centre: row.warehouse.centre, stack: row.stack })}
          </span>
        </>
      ),
    },
    {
      header: t("validUntil"),
      sort: "date",
      secondary: true,
      text: (row) => row.validUntil,
      cell: (row) => (row.validUntil ? formatDate(row.validUntil) : BLANK),
    },
    {
      header: t("rentDue"),
      numeric: true,
      secondary: true,
      text: (row) => row.rentDue,
      cell: (row) => <Money taka={row.rentDue} />,
    },
    {
      header: t("state"),
      text: (row) => t(`states.${row.state}`),
      cell: (row) => (
        <>
          <StateBadge state={row.state} />
          {row.symbol && <span className="block text-xs text-muted">{row.symbol}</span>}
        </>
      ),
    },
  ];
  return (
    <Card flush title={list.label} actions={actions} className="compact-tables">
      <ServerList {...list} columns={columns} />
    </Card>
  );
}
