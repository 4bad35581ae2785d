"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { BLANK, Lots, Money } from "../ui/figures";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table, type Column } from "../ui/table";
import { moneyColumn } from "./account-columns";

export type StatementData = ApiOutputs["accounts"]["statement"];
type Line = StatementData["lines"][number];

function Traded({ lots, value }: { lots: number; value: string }) {
  if (lots === 0) return <span className="text-muted">{BLANK}</span>;
  return (
    <>
      <Lots lots={lots} />
      <span className="block text-xs text-muted">
        <Money taka={value} />
      </span>
    </>
  );
}

/** A phone has no room for the price columns, so there the prices go under the contract. */
function LineContract({ line: { symbol, previousPrice, settlementPrice } }: { line: Line }) {
  return (
    <>
      {symbol}
      <span className="block text-xs text-muted md:hidden print:hidden">
        <Price symbol={symbol} price={previousPrice} /> → <Price symbol={symbol} price={settlementPrice} />
      </span>
    </>
  );
}

/** The columns that futures and options share. */
function useLotColumns() {
  const t = useTranslations("statement");
  const secondary = { numeric: true, secondary: true };
  return {
    broughtForward: {
      header: t("broughtForward"),
      ...secondary,
      cell: (line) => <Lots lots={line.carriedLots} signed />,
    },
    bought: {
      header: t("bought"),
      ...secondary,
      cell: (line) => <Traded lots={line.boughtLots} value={line.boughtValue} />,
    },
    sold: { header: t("sold"), ...secondary, cell: (line) => <Traded lots={line.soldLots} value={line.soldValue} /> },
    held: { header: t("carried"), numeric: true, cell: (line) => <Lots lots={line.closingLots} signed /> },
  } satisfies Record<string, Column<Line>>;
}

/** A column that only an expiry day's statement has. */
function ifAny(lines: Line[], header: string, field: "expiredLots" | "exercisedLots"): Column<Line>[] {
  if (lines.every((line) => line[field] === 0)) return [];
  return [{ header, numeric: true, cell: (line) => <Lots lots={line[field]} signed /> }];
}

function totalOf(lines: Line[]): string {
  return Exact.sum(0, ...lines.map((line) => line.markToMarket)).toFixed(2);
}

export function Lines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const { broughtForward, bought, sold, held } = useLotColumns();
  if (statement.lines.length === 0) return <Empty>{t("noLines")}</Empty>;
  const price = (name: "previousPrice" | "settlementPrice"): Column<Line> => ({
    header: t(name),
    numeric: true,
    secondary: true,
    cell: (line) => <Price symbol={line.symbol} price={line[name]} />,
  });
  return (
    <>
      <Table<Line>
        label={t("lines")}
        rows={statement.lines}
        rowKey={(line) => line.symbol}
        columns={[
          { header: t("contract"), cell: (line) => <LineContract line={line} />, footer: t("total") },
          broughtForward,
          price("previousPrice"),
          bought,
          sold,
          ...ifAny(statement.lines, t("expired"), "expiredLots"),
          held,
          price("settlementPrice"),
          {
            ...moneyColumn<Line>(t("markToMarket"), (line) => line.markToMarket, { signed: true }),
            footer: <Money taka={totalOf(statement.lines)} signed />,
          },
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("method")}</p>
    </>
  );
}

export function OptionLines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const { broughtForward, bought, sold, held } = useLotColumns();
  const lines = statement.optionLines;
  const paid: Column<Line> = {
    ...moneyColumn<Line>(t("exerciseCash"), (line) => line.markToMarket, { signed: true }),
    footer: <Money taka={totalOf(lines)} signed />,
  };
  return (
    <Card title={t("options")} flush>
      <Table<Line>
        label={t("options")}
        rows={lines}
        rowKey={(line) => line.symbol}
        columns={[
          { header: t("contract"), text: (line) => line.symbol, footer: t("total") },
          broughtForward,
          bought,
          sold,
          ...ifAny(lines, t("expired"), "expiredLots"),
          ...ifAny(lines, t("exercised"), "exercisedLots"),
          held,
          ...(lines.some((line) => !new Exact(line.markToMarket).isZero()) ? [paid] : []),
          {
            ...moneyColumn<Line>(t("premium"), (line) => line.premium, { signed: true }),
            footer: <Money taka={statement.premium} signed />,
          },
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("optionMethod")}</p>
    </Card>
  );
}
