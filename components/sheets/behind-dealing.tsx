"use client";

import { useTranslations } from "next-intl";
import type { EntryKind } from "@/server/core/clearing/ledger";
import { timeOf } from "@/server/core/formats/time";
import type { Span, Trace } from "@/server/office/ledger/trace.schema";
import { moneyColumn } from "../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { useDates } from "../messages/dates";
import { SideMark } from "../orders/side-mark";
import { Badge } from "../ui/badge";
import { Lots } from "../ui/figures";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

type Filter = Span & NonNullable<Trace["dealing"]>;
type Line = ApiOutputs["ledger"]["lines"]["rows"][number];
type Trade = ApiOutputs["ledger"]["trades"]["rows"][number];

function useDateColumn({ from, to }: Span): Column<{ date: string }> {
  const t = useTranslations("statement");
  const { formatDate } = useDates();
  return { header: t("date"), exportOnly: from === to, text: (row) => row.date, cell: (row) => formatDate(row.date) };
}

/** With `kinds`, it shows only the amounts that go into those entries. */
export function LinesBehind({ filter, kinds }: { filter: Filter; kinds?: EntryKind[] }) {
  const t = useTranslations();
  const client = useApiClient();
  const date = useDateColumn(filter);
  const lots = (header: string, field: "carriedLots" | "boughtLots" | "soldLots" | "closingLots"): Column<Line> => ({
    header,
    numeric: true,
    secondary: field !== "closingLots",
    text: (line) => line[field],
    cell: (line) => <Lots lots={line[field]} signed={field === "carriedLots" || field === "closingLots"} />,
  });
  const amounts = (
    [
      ["mark-to-market", "markToMarket"],
      ["premium", "premium"],
      ["charges", "charges"],
    ] as const
  )
    .filter(([kind]) => kinds?.includes(kind) ?? true)
    .map(([kind, field], place) =>
      moneyColumn<Line>(t(`statement.${field}`), (line) => line[field], {
        signed: kind !== "charges",
        secondary: place > 0,
      }),
    );
  const prices = ({ symbol, previousPrice, settlementPrice }: Line) => (
    <>
      <Price symbol={symbol} price={previousPrice} /> → <Price symbol={symbol} price={settlementPrice} />
    </>
  );
  return (
    <Card title={t("accounts.positions")} flush>
      <ServerList<Line, "date">
        label={t("accounts.positions")}
        queryKey={["lines-behind", filter]}
        load={(input) => client.ledger.lines.query({ ...input, ...filter })}
        rowKey={(line) => `${line.date} ${line.symbol}`}
        empty={t("accounts.noPositions")}
        bare
        pageSize={8}
        columns={[
          date,
          { header: t("statement.contract"), text: (line) => line.symbol },
          lots(t("statement.broughtForward"), "carriedLots"),
          lots(t("statement.bought"), "boughtLots"),
          lots(t("statement.sold"), "soldLots"),
          lots(t("statement.carried"), "closingLots"),
          { header: t("behind.price"), numeric: true, secondary: true, cell: prices },
          ...amounts,
        ]}
      />
    </Card>
  );
}

export function TradesBehind({ filter }: { filter: Filter }) {
  const t = useTranslations();
  const client = useApiClient();
  const date = useDateColumn(filter);
  const contract = ({ symbol, board }: Trade) => (
    <>
      {symbol} {board !== "book" && <Badge tint="info">{t(`accounts.boards.${board}`)}</Badge>}
    </>
  );
  return (
    <Card title={t("accounts.trades")} flush>
      <ServerList<Trade, "date">
        label={t("accounts.trades")}
        queryKey={["trades-behind", filter]}
        load={(input) => client.ledger.trades.query({ ...input, ...filter })}
        rowKey={(trade) => `${trade.id} ${trade.side}`}
        empty={t("documents.noTrades")}
        bare
        pageSize={8}
        columns={[
          date,
          { header: t("accounts.time"), secondary: true, text: (trade) => timeOf(trade.at) },
          { header: t("accounts.tradeNumber"), secondary: true, text: (trade) => trade.id },
          { header: t("accounts.contract"), cell: contract },
          { header: t("accounts.side"), cell: (trade) => <SideMark side={trade.side} /> },
          { header: t("accounts.lots"), numeric: true, cell: (trade) => <Lots lots={trade.lots} /> },
          {
            header: t("accounts.price"),
            numeric: true,
            cell: (trade) => <Price symbol={trade.symbol} price={trade.price} />,
          },
          moneyColumn(t("accounts.value"), (trade) => trade.value, { secondary: true }),
        ]}
      />
    </Card>
  );
}
