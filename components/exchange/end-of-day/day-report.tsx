"use client";

import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../../api/client";
import { formatPrice } from "../../market/prices";
import { Badge } from "../../ui/badge";
import { Button, ButtonLink } from "../../ui/button";
import { downloadCsv } from "../../ui/csv";
import { formatNumber, Lots, Money } from "../../ui/figures";
import { Card, Fact, Facts, PageHeader } from "../../ui/layout";
import { Empty, Loaded, Notice } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import { Checks } from "./checks";
import { Hash } from "./closed-days";

type Report = ApiOutputs["endOfDay"]["report"];
type Obligation = Report["obligations"][number];
type SettlementPrice = Report["prices"][number];
type SecurityPrice = Report["securityPrices"][number];

const DIRECTION_TINTS = { "pay-in": "warn", "pay-out": "info", nil: "neutral" } as const;

interface SectionProps<Row> {
  title: string;
  date: string;
  empty: string;
  rows: Row[];
  rowKey: (row: Row) => string;
  columns: Column<Row>[];
}

function Section<Row>({ title, date, empty, ...table }: SectionProps<Row>) {
  const t = useTranslations("ui");
  const exported = table.columns.filter((column) => column.text);
  const download = () =>
    downloadCsv(`${title} ${date}`, [
      exported.map(({ header }) => header),
      ...table.rows.map((row) => exported.map(({ text }) => text?.(row) ?? null)),
    ]);
  const exportButton = (
    <Button size="small" disabled={table.rows.length === 0} onClick={download}>
      <Download aria-hidden />
      {t("export")}
    </Button>
  );
  return (
    <Card flush title={title} actions={exportButton}>
      {table.rows.length === 0 ? <Empty>{empty}</Empty> : <Table label={title} {...table} />}
    </Card>
  );
}

function BrokerResults({ brokers }: Pick<Obligation, "brokers">) {
  return (
    <dl className="max-w-sm text-xs">
      {brokers.map(({ member, name, result }) => (
        <div key={member} className="flex justify-between gap-6 py-0.5">
          <dt className="text-muted">{name}</dt>
          <dd>
            <Money taka={result} signed />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Obligations({ date, rows }: { date: string; rows: Obligation[] }) {
  const t = useTranslations("endOfDay");
  const columns: Column<Obligation>[] = [
    {
      header: t("clearingMember"),
      text: (row) => row.name,
      cell: (row) => <span className="font-medium">{row.name}</span>,
    },
    {
      header: t("brokers"),
      text: (row) => row.brokers.map(({ name, result }) => `${name}: ${result}`).join("\n"),
      cell: (row) => <BrokerResults brokers={row.brokers} />,
    },
    {
      header: t("direction"),
      text: (row) => t(`directions.${row.direction}`),
      cell: (row) => <Badge tint={DIRECTION_TINTS[row.direction]}>{t(`directions.${row.direction}`)}</Badge>,
    },
    { header: t("amount"), numeric: true, text: (row) => row.amount, cell: (row) => <Money taka={row.amount} /> },
    { header: t("due"), numeric: true, text: (row) => formatDate(row.dueDate) },
  ];
  return (
    <Section
      title={t("obligations")}
      empty={t("noObligations")}
      rowKey={(row) => row.member}
      {...{ date, rows, columns }}
    />
  );
}

function Prices({ date, rows }: { date: string; rows: SettlementPrice[] }) {
  const t = useTranslations();
  const price = (header: string, field: "previousClose" | "price"): Column<SettlementPrice> => {
    return { header, numeric: true, text: (row) => row[field], cell: (row) => formatPrice(row[field], row.tick) };
  };
  const lots = (header: string, field: "volumeLots" | "openInterestLots"): Column<SettlementPrice> => {
    return {
      header,
      numeric: true,
      secondary: true,
      text: (row) => row[field],
      cell: (row) => <Lots lots={row[field]} />,
    };
  };
  const columns: Column<SettlementPrice>[] = [
    {
      header: t("market.contract"),
      text: (row) => row.symbol,
      cell: (row) => <span className="font-medium">{row.symbol}</span>,
    },
    price(t("market.previousClose"), "previousClose"),
    price(t("endOfDay.price"), "price"),
    { header: t("endOfDay.method"), prose: true, text: (row) => t(`closingMethods.${row.method}`) },
    lots(t("market.volume"), "volumeLots"),
    {
      header: t("market.turnover"),
      numeric: true,
      secondary: true,
      text: (row) => row.turnover,
      cell: (row) => <Money taka={row.turnover} />,
    },
    lots(t("market.openInterest"), "openInterestLots"),
  ];
  return (
    <Section
      title={t("endOfDay.prices")}
      empty={t("endOfDay.noPrices")}
      rowKey={(row) => row.symbol}
      {...{ date, rows, columns }}
    />
  );
}

function SecurityPrices({ date, rows }: { date: string; rows: SecurityPrice[] }) {
  const t = useTranslations();
  const price = (header: string, field: "previousClose" | "price"): Column<SecurityPrice> => {
    return { header, numeric: true, text: (row) => row[field], cell: (row) => formatPrice(row[field], row.tick) };
  };
  const columns: Column<SecurityPrice>[] = [
    {
      header: t("endOfDay.security"),
      text: (row) => row.symbol,
      cell: (row) => <span className="font-medium">{row.symbol}</span>,
    },
    { header: t("endOfDay.currency"), secondary: true, text: (row) => row.currency },
    price(t("market.previousClose"), "previousClose"),
    price(t("market.close"), "price"),
    { header: t("endOfDay.method"), prose: true, text: (row) => t(`closingMethods.${row.method}`) },
    {
      ...{ header: t("market.volume"), numeric: true, secondary: true },
      text: (row) => row.volumeLots,
      cell: (row) => formatNumber(row.volumeLots),
    },
    {
      ...{ header: t("market.turnover"), numeric: true, secondary: true },
      text: (row) => row.turnover,
      cell: (row) => formatMoney(row.turnover, row.currency),
    },
  ];
  const [title, empty] = [t("endOfDay.securityPrices"), t("endOfDay.noPrices")];
  return <Section rowKey={(row) => row.symbol} {...{ title, empty, date, rows, columns }} />;
}

function DayChecks({ date }: { date: string }) {
  const t = useTranslations("endOfDay");
  const query = useQuery(useApi().endOfDay.verify.queryOptions({ date }));
  return (
    <>
      {query.data?.holds === false && <Notice tint="bad">{t("unbalanced", { date: formatDate(date) })}</Notice>}
      <Card title={t("checks")}>
        <Loaded query={query}>{(verification) => <Checks verification={verification} />}</Loaded>
      </Card>
    </>
  );
}

/** Reg. 23(1)(a): a closed day's prices and obligations. */
export function DayReport({ date }: { date: string }) {
  const t = useTranslations();
  const query = useQuery(useApi().endOfDay.report.queryOptions({ date }));
  return (
    <Loaded query={query}>
      {({ closedBy, closedAt, obligations, prices, securityPrices, lastSeq, lastHash }) => (
        <>
          <PageHeader
            title={t("endOfDay.reportTitle", { date: formatDate(date) })}
            intro={t("endOfDay.closedBy", { name: closedBy ?? t("ui.system"), at: formatInstant(closedAt) })}
            actions={<ButtonLink href="/exchange/end-of-day">{t("endOfDay.closedDays")}</ButtonLink>}
          />
          <DayChecks date={date} />
          <Obligations date={date} rows={obligations} />
          <Prices date={date} rows={prices} />
          {securityPrices.length > 0 && <SecurityPrices date={date} rows={securityPrices} />}
          <Card title={t("pages.journal")}>
            <Facts>
              <Fact label={t("journal.lastEntry")}>{formatNumber(lastSeq)}</Fact>
              <Fact label={t("journal.hash")}>
                <Hash hash={lastHash} />
              </Fact>
            </Facts>
          </Card>
        </>
      )}
    </Loaded>
  );
}
