"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatMoney } from "@/server/core/formats/money";
import { dateOf } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { useDates } from "../messages/dates";
import { SideMark } from "../orders/side-mark";
import { Badge, type Tint } from "../ui/badge";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { amountColumn, countColumn } from "./columns";
import { ConfirmationButton } from "./otc/confirmation-button";

export type Bargain = ApiOutputs["holdings"]["trades"]["rows"][number];

const TINTS: Record<Bargain["status"], Tint> = {
  pending: "info",
  settled: "good",
  "closed-out": "warn",
  cancelled: "neutral",
};
const SHOWN = ["all", "unsettled", "failed"] as const;

/** One broker can have both sides. */
export function TradeSides({ trade, named }: { trade: Bargain; named: boolean }) {
  return trade.sides.map(({ side, accountName }) => (
    <span key={side} className="block">
      <SideMark side={side} /> {named && accountName}
    </span>
  ));
}

function Settlement({ trade: { status, overdue, dueOn, deliveredLots, lots, value, currency } }: { trade: Bargain }) {
  const t = useTranslations("ownHoldings");
  const { formatDate } = useDates();
  const due = t(overdue ? "overdue" : "due", { date: formatDate(dueOn) });
  return (
    <>
      <span className="block tabular-nums md:hidden">{formatMoney(value, currency)}</span>
      <Badge tint={overdue ? "bad" : TINTS[status]}>{status === "pending" ? due : t(`statuses.${status}`)}</Badge>
      {deliveredLots > 0 && deliveredLots < lots && (
        <span className="block text-xs text-muted">{t("delivered", { lots: deliveredLots })}</span>
      )}
    </>
  );
}

function Traded({ trade, named }: { trade: Bargain; named: boolean }) {
  const t = useTranslations();
  const { symbol, board, short, direct, tradeId } = trade;
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-1.5">
        <span className="font-medium">{symbol}</span>
        {board !== "book" && <Badge>{t(`accounts.boards.${board}`)}</Badge>}
        {short && <Badge tint="warn">{t("dealingWords.short")}</Badge>}
        {direct && <Badge>{t("dealingWords.direct")}</Badge>}
        {board === "otc" && <ConfirmationButton name="perpetualConfirmation" id={tradeId} />}
      </span>
      <span className="block text-xs md:hidden">
        <TradeSides trade={trade} named={named} />
        {t("dealingWords.countAt", { count: t("dealingWords.number", { lots: trade.lots }), price: trade.price })}
      </span>
    </>
  );
}

/** Trades in securities and how each settles: one account's, or all the broker's. */
export function SettlementList({
  account,
  board,
  first = "all",
}: {
  account?: string;
  board?: "otc";
  first?: (typeof SHOWN)[number];
}) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const [show, setShow] = useState(first);
  const choices = SHOWN.map((value) => ({ value, label: t(`ownHoldings.show.${value}`) }));
  return (
    <ServerList<Bargain, "tradeId" | "symbol" | "dueOn">
      label={t("ownHoldings.trades")}
      queryKey={["own-bargains", account, board, show]}
      load={(input) => client.holdings.trades.query({ ...input, account, board, show })}
      rowKey={(trade) => trade.tradeId}
      empty={t("ownHoldings.noTrades")}
      tools={<Segments label={t("ownHoldings.whichTrades")} choices={choices} value={show} onChange={setShow} />}
      columns={[
        {
          header: t("dealingWords.security"),
          sort: "symbol",
          text: (trade) => trade.symbol,
          cell: (trade) => <Traded trade={trade} named={!account} />,
        },
        { header: t("accounts.tradeNumber"), sort: "tradeId", secondary: true, text: (trade) => trade.tradeId },
        {
          header: t("accounts.day"),
          secondary: true,
          text: ({ at }) => dateOf(at),
          cell: ({ at }) => formatDate(dateOf(at)),
        },
        { header: t("accounts.board"), exportOnly: true, text: (trade) => t(`accounts.boards.${trade.board}`) },
        {
          header: t("accounts.side"),
          secondary: true,
          text: ({ sides }) => sides.map((own) => `${t(`sides.${own.side}`)} ${own.account}`).join(", "),
          cell: (trade) => <TradeSides trade={trade} named={!account} />,
        },
        countColumn(t("dealingWords.quantity"), (trade) => trade.lots, true),
        {
          header: t("accounts.price"),
          numeric: true,
          secondary: true,
          text: (trade) => trade.price,
          cell: ({ symbol, price }) => <Price {...{ symbol, price }} />,
        },
        amountColumn(t("accounts.value"), (trade) => trade.value, true),
        { header: t("dealingWords.currency"), exportOnly: true, text: (trade) => trade.currency },
        { header: t("ownHoldings.dueOn"), exportOnly: true, text: (trade) => trade.dueOn },
        {
          header: t("ownHoldings.settlement"),
          sort: "dueOn",
          text: ({ status }) => t(`ownHoldings.statuses.${status}`),
          cell: (trade) => <Settlement trade={trade} />,
        },
      ]}
    />
  );
}
