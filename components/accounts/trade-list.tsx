"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatMoney, TAKA } from "@/server/core/formats/money";
import { dateOf, timeOf } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { SideMark } from "../orders/side-mark";
import { useLotsColumns } from "../securities/columns";
import { useHasSecurities } from "../securities/quotes";
import { Badge } from "../ui/badge";
import { ServerList } from "../ui/server-list";
import { accountColumns } from "./account-columns";
import { DayChoice } from "./day-choice";

type Row = ApiOutputs["accounts"]["trades"]["rows"][number];

/** With an account, that one's trades; without, all the broker's. With a date, that day's; without, a choice of day. */
export function TradeList({ account, date: fixedDate }: { account?: string; date?: string }) {
  const t = useTranslations("accounts");
  const sides = useTranslations("sides");
  const client = useApiClient();
  const [chosenDate, setDate] = useState<string>();
  const words = useTranslations("dealingWords");
  const lotsColumns = useLotsColumns<Row>();
  const currencyOf = (row: Row) => row.securities?.currency ?? TAKA;
  const currencies = useHasSecurities() ? [{ header: words("currency"), exportOnly: true, text: currencyOf }] : [];
  const date = fixedDate ?? chosenDate;
  return (
    <ServerList<Row, "id" | "symbol" | "account" | "price" | "lots">
      label={t("trades")}
      queryKey={["trades", account, date]}
      load={(input) => client.accounts.trades.query({ ...input, account, date })}
      rowKey={(row) => `${row.id} ${row.side}`}
      empty={t("noTrades")}
      pageSize={fixedDate ? 500 : 50}
      tools={!fixedDate && <DayChoice value={chosenDate} onChange={setDate} />}
      columns={[
        { header: t("tradeNumber"), sort: "id", secondary: true, text: (row) => row.id },
        { header: t("day"), exportOnly: true, text: (row) => dateOf(row.at) },
        { header: t("time"), secondary: true, text: (row) => timeOf(row.at) },
        ...(account ? [] : accountColumns<Row, "account">(t, "account")),
        {
          header: t("contract"),
          sort: "symbol",
          text: (row) => row.symbol,
          cell: (row) => (
            <>
              {row.symbol} {row.board !== "book" && <Badge tint="info">{t(`boards.${row.board}`)}</Badge>}{" "}
              {row.securities?.cancelled && <Badge tint="warn">{words("cancelled")}</Badge>}
            </>
          ),
        },
        { header: t("board"), exportOnly: true, text: (row) => t(`boards.${row.board}`) },
        { header: t("side"), text: (row) => sides(row.side), cell: (row) => <SideMark side={row.side} /> },
        ...lotsColumns,
        {
          header: t("price"),
          sort: "price",
          numeric: true,
          text: (row) => row.price,
          cell: (row) => <Price symbol={row.symbol} price={row.price} />,
        },
        {
          header: t("value"),
          numeric: true,
          secondary: true,
          text: (row) => row.value,
          cell: (row) => formatMoney(row.value, currencyOf(row)),
        },
        { header: t("orderNumber"), numeric: true, secondary: true, text: (row) => row.orderId },
        ...currencies,
      ]}
    />
  );
}
