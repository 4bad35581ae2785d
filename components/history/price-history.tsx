"use client";

import { useQuery } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import type { BacktestDay } from "@/server/core/risk/backtest";
import { useApi, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { BLANK, formatNumber } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { BacktestChart, type Scale } from "./backtest-chart";
import { ClosesImport } from "./import-dialog";

type Result = ApiOutputs["imports"]["backtest"];

/** Reg. 22(17). */
const REQUIRED_PERCENT = 99;

const figure = (value: number, signed = false) => formatNumber(value.toFixed(2), { decimals: 2, signed });
const rateText = (rate: number | null | undefined) =>
  rate === null || rate === undefined ? BLANK : `${figure(rate * 100)}%`;

function Exceedances({ days }: { days: BacktestDay[] }) {
  const t = useTranslations("priceHistory");
  return (
    <Card title={t("exceedances")} flush>
      {days.length === 0 ? (
        <Empty>{t("noneExceeded")}</Empty>
      ) : (
        <Table
          label={t("exceedances")}
          className="max-h-96"
          rows={days.toReversed()}
          rowKey={(day) => day.date}
          columns={[
            { header: t("closeDate"), text: (day) => formatDate(day.date) },
            { header: t("close"), numeric: true, text: (day) => formatNumber(day.price) },
            { header: t("rate"), numeric: true, text: (day) => rateText(day.rate) },
            { header: t("margin"), numeric: true, text: (day) => figure(day.margin) },
            { header: t("move"), numeric: true, text: (day) => figure(day.move ?? 0, true) },
            { header: t("uncovered"), numeric: true, text: (day) => figure(Math.abs(day.move ?? 0) - day.margin) },
          ]}
        />
      )}
    </Card>
  );
}

function Backtest({ result: { days, tested, exceeded, coveredPercent, floorPercent, mporDays } }: { result: Result }) {
  const t = useTranslations("priceHistory");
  const [scale, setScale] = useState<Scale>("percent");
  const [first, last] = [days[0], days.at(-1)];
  if (coveredPercent === null || !first || !last) return <Empty>{t("tooShort", { closes: mporDays + 2 })}</Empty>;
  const meets = coveredPercent >= REQUIRED_PERCENT;
  const scales = (["percent", "price"] as const).map((value) => ({ value, label: t(`scales.${value}`) }));
  return (
    <>
      <Stats>
        <Stat
          label={t("covered")}
          note={
            <Badge tint={meets ? "good" : "bad"}>{t(meets ? "meets" : "misses", { percent: REQUIRED_PERCENT })}</Badge>
          }
        >
          {figure(Math.floor(coveredPercent * 100) / 100)}%
        </Stat>
        <Stat label={t("tested")} note={t("span", { from: formatDate(first.date), to: formatDate(last.date) })}>
          {formatNumber(tested)}
        </Stat>
        <Stat label={t("exceeded")}>{formatNumber(exceeded)}</Stat>
        <Stat label={t("rateNow")} note={t("terms", { floor: floorPercent, days: mporDays })}>
          {rateText(last.rate)}
        </Stat>
      </Stats>
      <Card
        title={t("chart")}
        flush
        actions={<Segments label={t("scale")} choices={scales} value={scale} onChange={setScale} />}
      >
        <BacktestChart days={days} scale={scale} mporDays={mporDays} />
      </Card>
      <Exceedances days={days.filter((day) => day.exceeded)} />
    </>
  );
}

function CommodityBacktest({ commodity }: { commodity: string }) {
  const query = useQuery(useApi().imports.backtest.queryOptions({ commodity }));
  return <Loaded query={query}>{(result) => <Backtest result={result} />}</Loaded>;
}

/** Each commodity's closes: where its volatility comes from, and how well its margin has covered them. */
export function PriceHistory() {
  const t = useTranslations();
  const query = useQuery(useApi().market.margins.queryOptions());
  const [code, setCode] = useState("");
  const [dialog, show] = useDialog();
  const mayImport = useCan("risk.manage");
  const chosen = query.data?.find((commodity) => commodity.code === code) ?? query.data?.[0];
  const choices = query.data?.map((commodity) => ({ value: commodity.code, label: commodity.name })) ?? [];
  const actions = chosen && (
    <>
      <Segments label={t("priceHistory.commodity")} choices={choices} value={chosen.code} onChange={setCode} />
      {mayImport && (
        <Button
          tone="primary"
          onClick={() => show((close) => <ClosesImport commodity={chosen.code} name={chosen.name} onClose={close} />)}
        >
          <Upload aria-hidden />
          {t("priceHistory.import")}
        </Button>
      )}
    </>
  );
  return (
    <>
      <PageHeader title={t("pages.history")} intro={t("priceHistory.intro")} actions={actions} />
      <Loaded query={query}>
        {() => (chosen ? <CommodityBacktest commodity={chosen.code} /> : <Empty>{t("market.noContracts")}</Empty>)}
      </Loaded>
      {dialog}
    </>
  );
}
