"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { groupDigits } from "@/server/core/formats/decimals";
import { formatDate, timeOf } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { LIVE_MS, SLOW_MS } from "../../risk/pace";
import { Badge, type Tint } from "../../ui/badge";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { SideMark } from "../../orders/side-mark";

export type CustodyTrade = ApiOutputs["backOffice"]["custodyTrades"]["rows"][number];

const TINTS: Record<CustodyTrade["status"], Tint> = {
  waiting: "warn",
  confirmed: "good",
  rejected: "bad",
  lapsed: "neutral",
};

interface CustodyTradeListProps {
  show: "waiting" | "decided";
  custodian: boolean;
  actions?: (trade: CustodyTrade) => ReactNode;
}

export function CustodyTradeList({ show, custodian, actions }: CustodyTradeListProps) {
  const t = useTranslations();
  const { custodyTrades } = useApiClient().backOffice;
  const outcome: Column<CustodyTrade> = {
    header: t("custody.outcome"),
    prose: true,
    text: (row) => `${t(`custody.statuses.${row.status}`)} ${row.note}`.trim(),
    cell: (row) => (
      <>
        <Badge tint={TINTS[row.status]}>{t(`custody.statuses.${row.status}`)}</Badge>
        {row.note && <span className="block text-xs text-muted">{row.note}</span>}
      </>
    ),
  };
  return (
    <ServerList<CustodyTrade, "id">
      label={t(`custody.${show}`)}
      queryKey={["custody-trades", show]}
      load={(input) => custodyTrades.query({ ...input, show })}
      rowKey={(row) => row.id}
      empty={t(`custody.none.${show}`)}
      pageSize={10}
      refreshMs={show === "waiting" ? LIVE_MS : SLOW_MS}
      columns={[
        { header: t("accounts.tradeNumber"), sort: "id", secondary: true, text: (row) => row.tradeId },
        {
          header: t("accounts.day"),
          exportOnly: show === "waiting",
          text: (row) => row.date,
          cell: (row) => formatDate(row.date),
        },
        { header: t("accounts.time"), secondary: true, text: (row) => timeOf(row.at) },
        { header: t("accounts.client"), text: (row) => row.accountName },
        { header: t("accounts.code"), exportOnly: true, text: (row) => row.account },
        {
          header: t(custodian ? "custody.broker" : "clientTerms.custodian"),
          secondary: true,
          text: (row) => (custodian ? row.broker : row.custodian),
        },
        { header: t("accounts.contract"), text: (row) => row.symbol },
        {
          header: t("accounts.side"),
          text: (row) => t(`sides.${row.side}`),
          cell: (row) => <SideMark side={row.side} />,
        },
        { header: t("accounts.lots"), numeric: true, text: (row) => row.lots },
        { header: t("accounts.price"), numeric: true, text: (row) => row.price, cell: (row) => groupDigits(row.price) },
        actions ? { header: t("ui.actions"), hideHeader: true, cell: actions } : outcome,
      ]}
    />
  );
}
