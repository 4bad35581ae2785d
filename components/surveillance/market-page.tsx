"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApi, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { BLANK, formatNumber } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";
import { AlertList, LIVE_MS } from "./alert-list";
import { Concentration } from "./concentration";

type Tile = ApiOutputs["surveillance"]["heatMap"][number];
const MEASURES = ["price", "volume", "alerts"] as const;
type Measure = (typeof MEASURES)[number];

/** What gives a tile its deepest colour: a move of 3%, three times the usual volume, or three alerts. */
const HOTTEST = 3;
/** Any deeper, and the tile's text would be hard to read. */
const DEEPEST_PERCENT = 45;

function shadeOf({ changePercent, timesUsual, alerts }: Tile, measure: Measure): string {
  const heat = { price: Number(changePercent), volume: Number(timesUsual), alerts }[measure];
  const colour = { price: heat < 0 ? "down" : "up", volume: "info", alerts: "warn" }[measure];
  const percent = Math.min(Math.abs(heat) / HOTTEST, 1) * DEEPEST_PERCENT;
  return `color-mix(in srgb, var(--color-${colour}) ${percent}%, var(--color-surface))`;
}

function HeatTile({
  tile,
  measure,
  chosen,
  onChoose,
}: {
  tile: Tile;
  measure: Measure;
  chosen: boolean;
  onChoose: () => void;
}) {
  const t = useTranslations("surveillance.market");
  const { symbol, changePercent, timesUsual } = tile;
  const figures = {
    price: changePercent === null ? BLANK : `${formatNumber(changePercent, { decimals: 2, signed: true })}%`,
    volume: timesUsual === null ? t("volume", { lots: tile.volumeLots }) : t("timesUsual", { times: timesUsual }),
    alerts: t("alerts", { count: tile.alerts }),
  };
  return (
    <button
      type="button"
      aria-pressed={chosen}
      onClick={onChoose}
      style={{ background: shadeOf(tile, measure) }}
      className={clsx("rounded-md border p-2.5 text-left tabular-nums", chosen && "border-ink ring-1 ring-ink")}
    >
      <span className="flex flex-wrap justify-between gap-x-2 text-xs">
        <span className="font-medium">{symbol}</span>
        {tile.halted ? t("halted") : <Price symbol={symbol} price={tile.price} />}
      </span>
      <span className="block text-lg font-semibold">{figures[measure]}</span>
      <span className="block text-xs">
        {MEASURES.filter((other) => other !== measure)
          .map((other) => figures[other])
          .join(" · ")}
      </span>
    </button>
  );
}

function Market({ tiles }: { tiles: Tile[] }) {
  const t = useTranslations();
  const [measure, setMeasure] = useState<Measure>("price");
  const [symbol, setSymbol] = useState(tiles.toSorted((a, b) => b.openInterestLots - a.openInterestLots)[0]?.symbol);
  if (symbol === undefined) return <Empty>{t("surveillance.market.empty")}</Empty>;
  const choices = MEASURES.map((value) => ({ value, label: t(`surveillance.market.measures.${value}`) }));
  return (
    <>
      <Card
        title={t("surveillance.market.heatMap")}
        actions={
          <Segments label={t("surveillance.market.colourBy")} choices={choices} value={measure} onChange={setMeasure} />
        }
      >
        <div className="grid items-center gap-x-4 gap-y-2 md:grid-cols-[auto_1fr]">
          {[...new Set(tiles.map(({ commodityName }) => commodityName))].map((name) => (
            <div
              key={name}
              role="group"
              aria-label={name}
              className="grid grid-cols-subgrid items-center gap-y-1 md:col-span-2"
            >
              <h3 className="font-medium">{name}</h3>
              <div className="grid grid-cols-2 gap-2 lg:grid-cols-4">
                {tiles
                  .filter(({ commodityName }) => commodityName === name)
                  .map((tile) => (
                    <HeatTile
                      key={tile.symbol}
                      {...{ tile, measure }}
                      chosen={tile.symbol === symbol}
                      onChoose={() => setSymbol(tile.symbol)}
                    />
                  ))}
              </div>
            </div>
          ))}
        </div>
        <p className="mt-3 text-xs text-muted">{t("surveillance.market.caption")}</p>
      </Card>
      <Concentration symbol={symbol} />
      <Card flush title={t("surveillance.alert.title", { pattern: t("pages.alerts"), symbol })}>
        <AlertList filter={{ symbol, status: "open" }} />
      </Card>
    </>
  );
}

export function MarketPage() {
  const t = useTranslations();
  const query = useQuery(useApi().surveillance.heatMap.queryOptions(undefined, { refetchInterval: LIVE_MS }));
  return (
    <>
      <PageHeader title={t("pages.market")} intro={t("surveillance.market.intro")} />
      <Loaded query={query}>{(tiles) => <Market tiles={tiles} />}</Loaded>
    </>
  );
}
