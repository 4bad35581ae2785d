"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { PortfolioView } from "@/server/core/views/margins";
import { moneyColumn } from "../accounts/account-columns";
import { Badge } from "../ui/badge";
import { BLANK, formatNumber, Lots, Money } from "../ui/figures";
import { Card } from "../ui/layout";
import { Table } from "../ui/table";
import { usePortfolioSteps } from "./portfolio-steps";
import { Steps } from "./steps";

type Scan = PortfolioView["scans"][number];

function Legs({ portfolio: { commodityName, futures, options } }: { portfolio: PortfolioView }) {
  const t = useTranslations("marginBreakdown");
  const names = useTranslations("accounts");
  const bySymbol = options.toSorted((a, b) => a.symbol.localeCompare(b.symbol, "en", { numeric: true }));
  const legs = [...futures, ...bySymbol.map((leg) => ({ ...leg, pairedLots: 0 }))];
  return (
    <Table<(typeof legs)[number]>
      label={t("positionsIn", { name: commodityName })}
      className="border-b"
      rows={legs}
      rowKey={(leg) => leg.symbol}
      columns={[
        { header: names("contract"), prose: true, text: (leg) => leg.symbol },
        { header: names("netLots"), numeric: true, cell: (leg) => <Lots lots={leg.netLots} signed /> },
        {
          header: t("paired"),
          numeric: true,
          text: (leg) => (leg.pairedLots > 0 ? formatNumber(leg.pairedLots) : BLANK),
        },
        { header: t("price"), numeric: true, secondary: true, text: (leg) => formatNumber(leg.lot.price) },
        moneyColumn(t("lotValue"), ({ lot }) => lot.option?.value ?? lot.value, { secondary: true }),
        {
          header: t("rate"),
          numeric: true,
          secondary: true,
          text: ({ lot }) => (lot.initialPercent === null ? BLANK : t("percent", { value: lot.initialPercent })),
        },
        {
          header: t("delta"),
          numeric: true,
          secondary: true,
          exportOnly: options.length === 0,
          text: ({ lot }) => (lot.option ? formatNumber(lot.option.delta, { decimals: 4 }) : BLANK),
        },
      ]}
    />
  );
}

function Scenarios({ scan: { symbols, scenarios } }: { scan: Scan }) {
  const t = useTranslations("marginBreakdown");
  const label = t("scenarios", { symbols: symbols.join(", ") });
  const most = Exact.max(...scenarios.map(({ loss }) => loss));
  const worst = most.gt(0) ? scenarios.find(({ loss }) => most.eq(loss)) : undefined;
  const moveText = (thirds: number) =>
    t(thirds === 0 ? "still" : thirds > 0 ? "up" : "down", { size: t("ranges", { thirds: Math.abs(thirds) }) });
  return (
    <div data-dense className="min-w-0 text-xs">
      <h3 className="mb-1 text-sm font-medium">{label}</h3>
      <Table
        label={label}
        className="rounded-md border"
        rows={scenarios.toSorted((a, b) => b.thirds - a.thirds)}
        rowKey={({ thirds, volatility }) => `${thirds} ${volatility}`}
        columns={[
          { header: t("priceMove"), text: ({ thirds }) => moveText(thirds) },
          { header: t("volatility"), text: ({ volatility }) => t("volatilityMove", { way: volatility + 1 }) },
          {
            header: t("result"),
            numeric: true,
            cell: (scenario) => (
              <span
                className={clsx(
                  "flex flex-wrap items-center justify-end gap-x-2",
                  scenario === worst && "font-semibold",
                )}
              >
                {scenario === worst && <Badge tint="bad">{t("worst")}</Badge>}
                <Money taka={new Exact(scenario.loss).neg().toFixed()} signed />
              </span>
            ),
          },
        ]}
      />
      <p className="mt-1 text-muted">{t("scanNote")}</p>
    </div>
  );
}

/** The positions in one commodity, and how their margin comes about. */
export function PortfolioMargin({ portfolio }: { portfolio: PortfolioView }) {
  const steps = usePortfolioSteps(portfolio);
  const { commodityName, scans, total } = portfolio;
  const amount = (
    <strong className="font-semibold">
      <Money taka={total} />
    </strong>
  );
  return (
    <Card title={commodityName} actions={amount} flush>
      <Legs portfolio={portfolio} />
      <div className={clsx("grid grid-cols-1 items-start gap-6 p-4", scans.length > 0 && "lg:grid-cols-2")}>
        <Steps steps={steps} />
        {scans.length > 0 && (
          <div className="grid grid-cols-1 gap-4">
            {scans.map((scan) => (
              <Scenarios key={scan.symbols.join()} scan={scan} />
            ))}
          </div>
        )}
      </div>
    </Card>
  );
}
