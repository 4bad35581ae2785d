"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { Badge, type Tint } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { PartyName } from "../links";
import { useDepotList, type DepotSort } from "../use-depot-list";

export type Consignment = ApiOutputs["goods"]["consignments"]["rows"][number];

const TINTS: Partial<Record<Consignment["status"], Tint>> = {
  requested: "warn",
  allotted: "info",
  received: "good",
  declined: "bad",
};

interface ConsignmentListProps {
  account?: string;
  actions?: ReactNode;
  /** For one that is still to come in. */
  buttons?: (consignment: Consignment) => ReactNode;
}

export function ConsignmentList({ account, actions, buttons }: ConsignmentListProps) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const list = useDepotList("consignments", useApiClient().goods.consignments.query, account);
  const when = ({ date, time }: Consignment) => `${formatDate(date)} ${time?.slice(0, 5) ?? ""}`.trim();
  const columns: Column<Consignment, DepotSort>[] = [
    { header: t("forms.no"), sort: "number", secondary: true, text: (row) => row.id },
    {
      header: t("goods.owner"),
      exportOnly: account !== undefined,
      prose: true,
      text: (row) => row.owner?.name ?? null,
      cell: (row) => <PartyName party={row.owner} />,
    },
    {
      header: t("goods.sheet.goods"),
      prose: true,
      text: (row) => t("consignments.goods", { lots: row.lots, commodity: row.commodity, received: row.receivedLots }),
    },
    {
      header: t("goods.depositor"),
      prose: true,
      secondary: true,
      text: (row) => t("consignments.depositor", { name: row.depositor.name, agent: String(row.byAgent) }),
    },
    {
      header: t("consignments.where"),
      sort: "date",
      prose: true,
      text: (row) => `${row.warehouse ?? row.centre}, ${when(row)}`,
      cell: (row) => (
        <>
          {row.warehouse ?? `${row.provider}, ${row.centre}`}
          <span className="block text-xs text-muted">{when(row)}</span>
        </>
      ),
    },
    {
      header: t("goods.state"),
      prose: true,
      text: (row) => `${t(`consignments.statuses.${row.status}`)} ${row.note}`.trim(),
      cell: (row) => (
        <span className="flex flex-wrap items-center justify-between gap-2">
          <Badge tint={TINTS[row.status]}>{t(`consignments.statuses.${row.status}`)}</Badge>
          {row.note && <span className="basis-full text-xs text-muted">{row.note}</span>}
          {(row.status === "requested" || row.status === "allotted") && (
            <span className="flex gap-2">{buttons?.(row)}</span>
          )}
        </span>
      ),
    },
  ];
  return (
    <Card flush title={list.label} actions={actions} className="compact-tables">
      <ServerList {...list} columns={columns} />
    </Card>
  );
}
