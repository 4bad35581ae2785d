"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Printer } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { Button } from "../ui/button";
import { BLANK, Lots, Money } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { Table, type Column } from "../ui/table";
import { moneyColumn } from "./account-columns";
import { TradeList } from "./trade-list";

type StatementData = ApiOutputs["accounts"]["statement"];
type Line = StatementData["lines"][number];

function Entry({ label, total, children }: { label: ReactNode; total?: boolean; children: ReactNode }) {
  return (
    <div className={clsx("flex justify-between gap-4 py-1.5", total && "mt-1 border-t pt-2.5 font-semibold")}>
      <dt className={clsx("min-w-0 wrap-anywhere", !total && "text-muted")}>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Balances({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  return (
    <div className="grid gap-5 md:grid-cols-2">
      <Card title={t("money")}>
        <dl>
          <Entry label={t("opening")}>
            <Money taka={statement.openingCash} />
          </Entry>
          {statement.movements.map(({ id, kind, reference, amount }) => (
            <Entry key={id} label={t(kind, { reference })}>
              <Money taka={amount} signed />
            </Entry>
          ))}
          <Entry label={t("markToMarket")}>
            <Money taka={statement.markToMarket} signed />
          </Entry>
          {statement.optionLines.length > 0 && (
            <Entry label={t("premium")}>
              <Money taka={statement.premium} signed />
            </Entry>
          )}
          <Entry label={t("closing")} total>
            <Money taka={statement.closingCash} />
          </Entry>
        </dl>
      </Card>
      <Card title={t("cover")}>
        <dl>
          <Entry label={t("closing")}>
            <Money taka={statement.closingCash} />
          </Entry>
          <Entry label={t("marginOnPositions")}>
            <Money taka={new Exact(statement.margin).neg().toFixed()} />
          </Entry>
          <Entry label={t(new Exact(statement.free).lt(0) ? "shortfall" : "free")} total>
            <Money taka={statement.free} />
          </Entry>
        </dl>
      </Card>
    </div>
  );
}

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

function Lines({ statement }: { statement: StatementData }) {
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
          held,
          price("settlementPrice"),
          {
            ...moneyColumn<Line>(t("markToMarket"), (line) => line.markToMarket, { signed: true }),
            footer: <Money taka={statement.markToMarket} signed />,
          },
        ]}
      />
      <p className="border-t px-4 py-2 text-xs text-muted">{t("method")}</p>
    </>
  );
}

function OptionLines({ statement }: { statement: StatementData }) {
  const t = useTranslations("statement");
  const lotColumns = Object.values(useLotColumns());
  return (
    <Card title={t("options")} flush>
      <Table<Line>
        label={t("options")}
        rows={statement.optionLines}
        rowKey={(line) => line.symbol}
        columns={[
          { header: t("contract"), text: (line) => line.symbol, footer: t("total") },
          ...lotColumns,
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

export function Statement({ account, date }: { account: string; date: string }) {
  const t = useTranslations("statement");
  const query = useQuery(useApi().accounts.statement.queryOptions({ account, date }));
  const printButton = (
    <Button onClick={() => print()}>
      <Printer aria-hidden />
      {t("print")}
    </Button>
  );
  return (
    <Loaded query={query}>
      {(statement) => (
        <>
          <PageHeader
            title={t("title", { date: formatDate(date) })}
            intro={t("for", { name: statement.accountName, code: statement.account, broker: statement.broker })}
            actions={printButton}
          />
          <Balances statement={statement} />
          <Card title={t("lines")} flush>
            <Lines statement={statement} />
          </Card>
          {statement.optionLines.length > 0 && <OptionLines statement={statement} />}
          <Card title={t("trades")} flush>
            <TradeList account={account} date={date} />
          </Card>
        </>
      )}
    </Loaded>
  );
}
