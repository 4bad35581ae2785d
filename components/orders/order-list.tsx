"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { formatInstant, timeOf } from "@/server/core/formats/time";
import type { OrderStatus } from "@/server/core/matching/order.schema";
import { accountColumns } from "../accounts/account-columns";
import { DayChoice } from "../accounts/day-choice";
import { useApiClient } from "../api/client";
import { Price } from "../market/prices";
import { useLotsColumns } from "../securities/columns";
import { useSecurityLookup } from "../securities/quotes";
import { Badge, type Tint } from "../ui/badge";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { OrderHistory } from "./order-history";
import { untilText, type OrderRow } from "./order-text";
import { SideMark } from "./side-mark";

type Sort = "id" | "symbol" | "accountId" | "price" | "lots";

const STATUS_TINTS: Record<OrderStatus, Tint> = {
  open: "info",
  waiting: "warn",
  filled: "good",
  expired: "neutral",
  cancelled: "neutral",
};

function useColumns(onHistory: (order: OrderRow) => void): Column<OrderRow, Sort>[] {
  const t = useTranslations();
  const accounts = useTranslations("accounts");
  const lotsColumns = useLotsColumns<OrderRow>();
  const number = (order: OrderRow) => (
    <button
      type="button"
      className="link min-h-6 tabular-nums"
      aria-label={t("history.title", { orderId: order.id })}
      onClick={() => onHistory(order)}
    >
      {order.id}
    </button>
  );
  const securityOf = useSecurityLookup();
  /** A contract's GTC lasts for months, but a security's for days. */
  function validityText(order: OrderRow): string {
    const lasting = order.tif === "gtc" && !securityOf(order.symbol);
    return `${t(`shortValidities.${order.tif}`)} ${lasting ? "" : untilText(order)}`.trim();
  }
  /** The 1998 rules have names of their own for icebergs and stops. */
  function typeText({ type, disclosedLots: lots, symbol }: OrderRow): string {
    const of1998 = securityOf(symbol)?.takesProtection;
    if (lots > 0) return t(of1998 ? "dealingWords.dripFeed" : "orders.iceberg", { lots });
    return t(of1998 && type === "stop-limit" ? "securityTicket.kinds.stop-loss" : `orderTypes.${type}`);
  }
  const status = (order: OrderRow) => (
    <Badge tint={STATUS_TINTS[order.status]} title={order.endReason ? t(`endReasons.${order.endReason}`) : undefined}>
      {order.endReason === "replaced" ? t("dealingWords.replaced") : t(`orderStatuses.${order.status}`)}
    </Badge>
  );
  const side = (order: OrderRow) => (
    <>
      <SideMark side={order.side} />{" "}
      {(["short", "direct"] as const).map(
        (mark) => order.securities?.[mark] && <Badge key={mark}>{t(`dealingWords.${mark}`)}</Badge>,
      )}
    </>
  );
  return [
    { header: t("accounts.orderNumber"), sort: "id", text: (order) => order.id, cell: number },
    { header: t("orders.reference"), exportOnly: true, text: (order) => order.reference },
    {
      header: t("orders.entered"),
      spare: true,
      text: (order) => formatInstant(order.enteredAt),
      cell: (order) => <span title={formatInstant(order.enteredAt)}>{timeOf(order.enteredAt)}</span>,
    },
    ...accountColumns<OrderRow, Sort>(accounts, "accountId").map((column) => ({ ...column, spare: column.secondary })),
    { header: t("accounts.contract"), sort: "symbol", text: (order) => order.symbol },
    {
      header: t("accounts.side"),
      text: (order) => t(`sides.${order.side}`),
      cell: side,
    },
    { header: t("ticket.type"), text: typeText },
    ...lotsColumns,
    { header: t("orders.filled"), numeric: true, text: (order) => order.filledLots },
    {
      header: t("accounts.price"),
      sort: "price",
      numeric: true,
      text: (order) => order.price,
      cell: (order) => <Price symbol={order.symbol} price={order.price} />,
    },
    {
      header: t("ticket.trigger"),
      numeric: true,
      text: (order) => order.trigger,
      cell: (order) => <Price symbol={order.symbol} price={order.trigger} />,
    },
    {
      header: t("ticket.validity"),
      text: validityText,
    },
    { header: t("orders.status"), text: (order) => t(`orderStatuses.${order.status}`), cell: status },
    { header: t("orders.enteredBy"), exportOnly: true, text: (order) => order.enteredBy },
  ];
}

/** A broker's order book. The terminal adds what a dealer can do. */
export function OrderList({ tools, actions }: { tools?: ReactNode; actions?: (order: OrderRow) => ReactNode }) {
  const t = useTranslations();
  const client = useApiClient();
  const [show, setShow] = useState<"live" | "day">("live");
  const [date, setDate] = useState<string>();
  const [historyOf, setHistoryOf] = useState<OrderRow | null>(null);
  const columns = useColumns(setHistoryOf);
  const choices = (["live", "day"] as const).map((value) => ({ value, label: t(`orders.show.${value}`) }));
  return (
    <>
      <ServerList<OrderRow, Sort>
        label={t("pages.orders")}
        queryKey={["orders", show, date]}
        load={(input) => client.orders.list.query({ ...input, show, date })}
        rowKey={(order) => order.id}
        empty={t(`orders.none.${show}`)}
        pageSize={50}
        columns={columns}
        actions={actions}
        tools={
          <>
            <Segments label={t("orders.which")} choices={choices} value={show} onChange={setShow} />
            {show === "day" && <DayChoice value={date} onChange={setDate} />}
            {tools}
          </>
        }
      />
      {historyOf && <OrderHistory order={historyOf} onClose={() => setHistoryOf(null)} />}
    </>
  );
}
