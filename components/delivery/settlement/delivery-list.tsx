"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { useSession } from "../../shell/session";
import { Badge, type Tint } from "../../ui/badge";
import { Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { PartyName, RecordLink } from "../links";
import { useDepotList, type DepotSort } from "../use-depot-list";

export type Delivery = ApiOutputs["goods"]["deliveries"]["rows"][number];

const TINTS: Record<Delivery["status"], Tint> = {
  allocated: "warn",
  invoicing: "info",
  complete: "good",
  failed: "bad",
};

export function DeliveryStatus({ status }: Pick<Delivery, "status">) {
  return <Badge tint={TINTS[status]}>{useTranslations("deliveries.statuses")(status)}</Badge>;
}

export function DeliveryList({ account }: { account?: string }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const list = useDepotList("deliveries", useApiClient().goods.deliveries.query, account);
  const ofMember = Boolean(useSession().viewer?.memberId);
  const party = (side: "seller" | "buyer"): Column<Delivery, DepotSort> => ({
    header: t(`deliveries.${side}`),
    prose: true,
    secondary: true,
    exportOnly: account !== undefined,
    text: (row) => row[side]?.name ?? null,
    cell: (row) =>
      row[side] || !ofMember ? (
        <PartyName party={row[side]} />
      ) : (
        <span className="text-muted">{t("deliveries.otherSide")}</span>
      ),
  });
  const columns: Column<Delivery, DepotSort>[] = [
    {
      header: t("deliveries.number"),
      sort: "number",
      text: (row) => row.id,
      cell: (row) => <RecordLink to="deliveries" id={row.id} />,
    },
    {
      header: t("accounts.contract"),
      text: (row) => row.symbol,
      cell: ({ symbol, lots, centre, seller }) => (
        <>
          {symbol}
          <span className="block text-xs text-muted">
            {t("deliveries.lotsAt", { lots, centre, side: account === undefined ? "both" : seller ? "sell" : "buy" })}
          </span>
        </>
      ),
    },
    { header: t("goods.ask.lots"), exportOnly: true, text: (row) => row.lots },
    party("seller"),
    party("buyer"),
    {
      header: t("deliveries.value"),
      numeric: true,
      secondary: true,
      text: (row) => row.value,
      cell: (row) => <Money taka={row.value} />,
    },
    {
      header: t("deliveries.settleOn"),
      sort: "date",
      secondary: true,
      text: (row) => row.settleOn,
      cell: (row) => formatDate(row.settleOn),
    },
    {
      header: t("goods.state"),
      prose: true,
      text: (row) => t(`deliveries.statuses.${row.status}`),
      cell: ({ status, steps }) => (
        <>
          <DeliveryStatus status={status} />
          <span className="block text-xs text-muted">
            {steps.map((step) => t(`deliveries.steps.${step}`)).join(" ")}
          </span>
        </>
      ),
    },
  ];
  return (
    <Card flush title={list.label} className="compact-tables">
      <ServerList {...list} columns={columns} />
    </Card>
  );
}
