"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { dateOf, formatDate, timeOf } from "@/server/core/formats/time";
import type { Print } from "@/server/office/market/prices";
import { useApi } from "../api/client";
import { useBusinessDate } from "../market/live-market";
import { formatPrice } from "../market/prices";
import { SideMark } from "../orders/side-mark";
import { useUnit } from "../securities/quotes";
import { formatNumber } from "../ui/figures";
import { Empty, Loading, ReadError } from "../ui/states";
import { Table } from "../ui/table";

const KEPT_PRINTS = 60;

/** Give it the symbol as its key, so that another contract starts with an empty tape. */
export function Tape({ symbol, tick }: { symbol: string; tick: string }) {
  const t = useTranslations();
  const [prints, setPrints] = useState<Print[] | null>(null);
  const unit = useUnit(symbol);
  const today = useBusinessDate();
  const when = (at: number) => (dateOf(at) === today ? timeOf(at) : formatDate(dateOf(at)));
  const feed = useSubscription(
    useApi().market.tape.subscriptionOptions(
      { symbol },
      {
        onData: (news) =>
          setPrints((old) => [...news.prints, ...(news.replace ? [] : (old ?? []))].slice(0, KEPT_PRINTS)),
      },
    ),
  );
  if (feed.status === "error") return <ReadError error={feed.error} retry={feed.reset} />;
  if (prints === null) return <Loading />;
  if (prints.length === 0) return <Empty>{t("chart.empty")}</Empty>;
  return (
    <Table
      label={t("terminal.tape")}
      rows={prints}
      rowKey={(print) => print.tradeId}
      columns={[
        {
          header: t("market.time"),
          cell: (print) => <span className="text-muted tabular-nums">{when(print.at)}</span>,
        },
        {
          header: t("terminal.taker"),
          cell: ({ aggressor }) => (aggressor ? <SideMark side={aggressor} /> : t("terminal.auction")),
        },
        { header: unit.heading, numeric: true, text: (print) => formatNumber(print.lots) },
        { header: t("market.price"), numeric: true, text: (print) => formatPrice(print.price, tick) },
      ]}
    />
  );
}
