"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { Exact } from "@/server/core/formats/decimals";
import type { ContractQuote } from "@/server/core/views/market";
import { useApi } from "../api/client";
import { MarketLoaded } from "../exchange/market-loaded";
import { Change, formatPrice } from "../market/prices";
import { useDates } from "../messages/dates";
import { DailyBars } from "../ui/daily-bars";
import { BLANK, formatNumber } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Select } from "../ui/select";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { createCurveChart, CURVE_LOOKS, type Curve } from "./curve-canvas";

const priceOf = (quote: ContractQuote) => quote.last ?? quote.previousClose;

function CurveChart({ curves, tick }: { curves: (Curve & { label: string })[]; tick: string }) {
  const frame = useRef<HTMLDivElement>(null);
  const chart = useRef<ReturnType<typeof createCurveChart>>(null);
  useEffect(() => {
    chart.current = frame.current && createCurveChart(frame.current, tick);
    return chart.current?.remove;
  }, [tick]);
  useEffect(() => chart.current?.draw(curves), [curves]);
  return (
    <figure>
      <div ref={frame} className="h-64" />
      <figcaption className="mt-2 flex flex-wrap gap-x-4 text-xs text-muted">
        {curves.map(({ name, label }) => (
          <span key={name} className="flex items-center gap-1.5">
            <span className={clsx("w-5 border-t-2", CURVE_LOOKS[name].sample)} />
            {label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

function Expiries({ futures }: { futures: ContractQuote[] }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const [nearest] = futures;
  const spreadOf = (quote: ContractQuote) =>
    !nearest || quote === nearest
      ? BLANK
      : formatNumber(new Exact(priceOf(quote)).minus(priceOf(nearest)).toFixed(), { signed: true });
  return (
    <Table
      label={t("curves.expiries")}
      rows={futures}
      rowKey={({ symbol }) => symbol}
      columns={[
        { header: t("market.contract"), text: ({ symbol }) => symbol },
        { header: t("market.expiry"), secondary: true, text: ({ expiry }) => formatDate(expiry) },
        { header: t("curves.price"), numeric: true, text: (quote) => formatPrice(priceOf(quote), quote.tick) },
        { header: t("market.change"), numeric: true, secondary: true, cell: (quote) => <Change quote={quote} short /> },
        { header: t("curves.spread"), numeric: true, secondary: true, text: spreadOf },
        {
          header: t("market.volume"),
          numeric: true,
          secondary: true,
          text: ({ volumeLots }) => formatNumber(volumeLots),
        },
        {
          header: t("market.openInterest"),
          numeric: true,
          text: ({ openInterestLots }) => formatNumber(openInterestLots),
        },
      ]}
    />
  );
}

function Commodity({ commodity, futures, today }: { commodity: string; futures: ContractQuote[]; today: string }) {
  const t = useTranslations("curves");
  const { formatDate } = useDates();
  const query = useQuery(useApi().published.curve.queryOptions({ commodity }));
  const weekAgo = query.data?.weekAgo;
  const oneEach = futures.filter(({ expiry }, place) => futures[place - 1]?.expiry !== expiry);
  function curve(name: Curve["name"], read: (quote: ContractQuote) => string | undefined) {
    const points = oneEach.flatMap((quote) => {
      const price = read(quote);
      return price === undefined ? [] : { expiry: quote.expiry, price };
    });
    return points.length === 0 ? [] : [{ name, points, label: t(name, { date: formatDate(weekAgo?.date ?? today) }) }];
  }
  const curves = [
    ...curve("now", priceOf),
    ...curve("previous", (quote) => quote.previousClose),
    ...curve("weekAgo", (quote) => weekAgo?.closes.find(({ symbol }) => symbol === quote.symbol)?.close),
  ];
  const openNow = { date: today, lots: futures.reduce((sum, quote) => sum + quote.openInterestLots, 0) };
  return (
    <>
      <div className="grid gap-5 lg:grid-cols-2">
        <Card title={t("curve")}>
          <CurveChart curves={curves} tick={futures[0]?.tick ?? "1"} />
        </Card>
        <Card title={t("openInterest")}>
          <Loaded query={query}>
            {({ openInterest }) => (
              <DailyBars
                tall
                label={t("openInterest")}
                days={[...openInterest.filter(({ date }) => date < today), openNow].map(({ date, lots }) => ({
                  date,
                  value: String(lots),
                }))}
                format={formatNumber}
              />
            )}
          </Loaded>
          <p className="mt-3 text-xs text-muted">{t("openInterestNote")}</p>
        </Card>
      </div>
      <Card flush title={t("expiries")}>
        <Expiries futures={futures} />
      </Card>
    </>
  );
}

export function Curves() {
  const t = useTranslations();
  const [chosen, choose] = useState<string>();
  return (
    <MarketLoaded>
      {({ contracts, date }) => {
        const names = new Map(contracts.map(({ commodity, commodityName }) => [commodity, commodityName]));
        const commodity = chosen ?? contracts[0]?.commodity;
        const choices = [...names].map(([value, label]) => ({ value, label }));
        const futures = contracts.filter((quote) => quote.commodity === commodity && !quote.option);
        return (
          <>
            <PageHeader
              title={t("curves.title")}
              intro={t("curves.intro")}
              actions={
                commodity && (
                  <Select label={t("pricing.commodity")} choices={choices} value={commodity} onChange={choose} />
                )
              }
            />
            {commodity ? (
              <Commodity
                key={commodity}
                commodity={commodity}
                today={date}
                futures={futures.sort((a, b) => a.expiry.localeCompare(b.expiry))}
              />
            ) : (
              <Empty>{t("market.noContracts")}</Empty>
            )}
          </>
        );
      }}
    </MarketLoaded>
  );
}
