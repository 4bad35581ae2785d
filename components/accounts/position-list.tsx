"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useQuote } from "../market/live-market";
import { Price } from "../market/prices";
import { Lots, Money } from "../ui/figures";
import { ServerList } from "../ui/server-list";
import { accountColumns } from "./account-columns";

export type PositionRow = ApiOutputs["accounts"]["positions"]["rows"][number];

function LastPrice({ symbol }: { symbol: string }) {
  const quote = useQuote(symbol);
  return <Price symbol={symbol} price={quote?.last ?? quote?.previousClose} />;
}

/** Follows the price between fetches: the net lots' value now, less what they stand at. */
function DayResult({ row }: { row: PositionRow }) {
  const quote = useQuote(row.symbol);
  if (!quote?.last) return <Money taka={row.dayResult} signed />;
  const value = new Exact(quote.last).dividedBy(quote.tick).times(quote.tickValue).times(row.netLots);
  return <Money taka={value.minus(row.cost).toFixed(2)} signed />;
}

/** With an account, that one's positions; without, all the broker's. */
export function PositionList({ account, actions }: { account?: string; actions?: (row: PositionRow) => ReactNode }) {
  const t = useTranslations("accounts");
  const client = useApiClient();
  const lots = (header: string, read: (row: PositionRow) => number) => ({
    header,
    numeric: true,
    secondary: true,
    text: read,
    cell: (row: PositionRow) => <Lots lots={read(row)} />,
  });
  return (
    <ServerList<PositionRow, "accountId" | "symbol">
      label={t("positions")}
      queryKey={["positions", account]}
      load={(input) => client.accounts.positions.query({ ...input, account })}
      rowKey={(row) => `${row.account} ${row.symbol}`}
      empty={t("noPositions")}
      pageSize={100}
      actions={actions}
      columns={[
        ...(account ? [] : accountColumns<PositionRow, "accountId">(t, "accountId")),
        {
          header: t("contract"),
          sort: "symbol",
          text: (row) => row.symbol,
          // An option's symbol would push the result off a phone.
          cell: (row) => <span className="max-sm:whitespace-normal">{row.symbol}</span>,
        },
        lots(t("broughtForward"), (row) => row.carriedLots),
        lots(t("bought"), (row) => row.boughtLots),
        lots(t("sold"), (row) => row.soldLots),
        {
          header: t("netLots"),
          numeric: true,
          text: (row) => row.netLots,
          cell: (row) => <Lots lots={row.netLots} signed />,
        },
        { header: t("lastPrice"), numeric: true, secondary: true, cell: (row) => <LastPrice symbol={row.symbol} /> },
        { header: t("dayResult"), numeric: true, text: (row) => row.dayResult, cell: (row) => <DayResult row={row} /> },
      ]}
    />
  );
}
