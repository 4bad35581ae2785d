"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { tracesOf, type Trace } from "@/server/office/ledger/trace.schema";
import type { ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { BLANK, Lots } from "../ui/figures";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table, type Column } from "../ui/table";
import { TracedMoney } from "./traced-money";

export type StatementData = ApiOutputs["accounts"]["statement"];
type Line = StatementData["lines"][number];

export function tracesIn({ account, date }: StatementData) {
  return tracesOf(account, { from: date, to: date });
}

function Traded({ lots, value, ...behind }: { lots: number; value: string; label: string; trace: Trace }) {
  if (lots === 0) return <span className="text-muted">{BLANK}</span>;
  return (
    <>
      <Lots lots={lots} />
      <span className="block text-xs text-muted">
        <TracedMoney taka={value} {...behind} />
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
function useLotColumns(statement: StatementData) {
  const t = useTranslations("statement");
  const behind = useTranslations("behind");
  const traded = (line: Line, way: "bought" | "sold") => (
    <Traded
      lots={line[`${way}Lots`]}
      value={line[`${way}Value`]}
      label={behind("of", { row: line.symbol, column: t(way) })}
      trace={tracesIn(statement).traded(line.symbol, way === "bought" ? "buy" : "sell")}
    />
  );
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
      cell: (line) => traded(line, "bought"),
    },
    sold: { header: t("sold"), ...secondary, cell: (line) => traded(line, "sold") },
    held: { header: t("carried"), numeric: true, cell: (line) => <Lots lots={line.closingLots} signed /> },
  } satisfies Record<string, Column<Line>>;
}

/** A column that only an expiry day's statement has. */
function ifAny(lines: Line[], header: string, field: "expiredLots" | "exercisedLots"): Column<Line>[] {
  if (lines.every((line) => line[field] === 0)) return [];
  return [{ header, numeric: true, cell: (line) => <Lots lots={line[field]} signed /> }];
}

const CHARGES = ["brokerage", "transactionCharge", "transactionTax", "vat"] as const;

type Posted = "markToMarket" | "premium" | "charges" | (typeof CHARGES)[number];

/** A column of money that is posted to the account, with its total. */
function usePostedColumn(statement: StatementData) {
  const t = useTranslations("behind");
  const { posted } = tracesIn(statement);
  return (header: string, field: Posted, lines: Line[]): Column<Line> => {
    const kind = field === "markToMarket" ? "mark-to-market" : field === "premium" ? field : "charges";
    const signed = kind !== "charges";
    const total = Exact.sum(0, ...lines.map((line) => line[field])).toFixed(2);
    return {
      header,
      numeric: true,
      cell: ({ symbol, ...line }) => (
        <TracedMoney
          label={t("of", { row: symbol, column: header })}
          taka={line[field]}
          trace={posted(kind, symbol)}
          signed={signed}
        />
      ),
      footer: <TracedMoney label={header} taka={total} trace={posted(kind)} signed={signed} />,
    };
  };
}

export function Lines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const { broughtForward, bought, sold, held } = useLotColumns(statement);
  const postedColumn = usePostedColumn(statement);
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
          postedColumn(t("markToMarket"), "markToMarket", statement.lines),
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("method")}</p>
    </>
  );
}

export function OptionLines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const { broughtForward, bought, sold, held } = useLotColumns(statement);
  const postedColumn = usePostedColumn(statement);
  const lines = statement.optionLines;
  const paid = postedColumn(t("exerciseCash"), "markToMarket", lines);
  return (
    <Card title={t("options")} className="compact-tables" flush>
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
          postedColumn(t("premium"), "premium", lines),
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("optionMethod")}</p>
    </Card>
  );
}

export function ChargeLines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const postedColumn = usePostedColumn(statement);
  const lines = [...statement.lines, ...statement.optionLines].filter((line) => !new Exact(line.charges).isZero());
  if (lines.length === 0) return null;
  return (
    <Card title={t("charges")} className="compact-tables" flush>
      <Table<Line>
        label={t("charges")}
        rows={lines}
        rowKey={(line) => line.symbol}
        columns={[
          { header: t("contract"), text: (line) => line.symbol, footer: t("total") },
          ...CHARGES.map((charge) => ({ ...postedColumn(t(charge), charge, lines), secondary: true })),
          postedColumn(t("total"), "charges", lines),
        ]}
      />
    </Card>
  );
}
