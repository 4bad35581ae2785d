"use client";

import { createSeriesMarkers, HistogramSeries, LineSeries } from "lightweight-charts";
import { useTranslations } from "next-intl";
import { useCallback } from "react";
import type { BacktestDay } from "@/server/core/risk/backtest";
import { createChartFrame } from "../market/chart-frame";
import { formatNumber } from "../ui/figures";

export type Scale = "percent" | "price";

/** As a share of a price near zero, both figures would be meaningless, so those days are left blank. */
function scaled(day: BacktestDay, amount: number | null, scale: Scale) {
  if (amount === null || (scale === "percent" && day.rate === null)) return { time: day.date };
  return { time: day.date, value: scale === "price" ? amount : (100 * amount) / day.price };
}

function draw(element: HTMLElement, days: BacktestDay[], scale: Scale): () => void {
  const { chart, colour } = createChartFrame(element);
  const formatter = (value: number) =>
    `${formatNumber(value.toFixed(scale === "percent" ? 1 : 2))}${scale === "percent" ? "%" : ""}`;
  const plain = {
    priceFormat: { type: "custom", minMove: 0.01, formatter },
    priceLineVisible: false,
    lastValueVisible: false,
  } as const;
  const moves = chart.addSeries(HistogramSeries, { ...plain, color: colour("edge") });
  moves.setData(
    days.map((day) => ({ ...scaled(day, day.move, scale), color: day.exceeded ? colour("down") : undefined })),
  );
  for (const sign of [1, -1]) {
    const margin = chart.addSeries(LineSeries, { ...plain, color: colour("info"), lineWidth: 2 });
    margin.setData(days.map((day) => scaled(day, sign * day.margin, scale)));
  }
  const exceeded = days.filter((day) => day.exceeded);
  createSeriesMarkers(
    moves,
    exceeded.map(({ date, move }) => ({
      time: date,
      shape: "circle",
      color: colour("down"),
      position: (move ?? 0) > 0 ? "aboveBar" : "belowBar",
    })),
  );
  chart.timeScale().applyOptions({ minBarSpacing: 0.01 });
  chart.timeScale().fitContent();
  return () => chart.remove();
}

/** The margin on either side of zero, and the move that followed each close. */
export function BacktestChart({ days, scale, mporDays }: { days: BacktestDay[]; scale: Scale; mporDays: number }) {
  const t = useTranslations("priceHistory");
  const attach = useCallback((element: HTMLDivElement) => draw(element, days, scale), [days, scale]);
  return (
    <figure aria-label={t("chart")}>
      <div className="relative h-96">
        <div ref={attach} className="absolute inset-0" />
      </div>
      <figcaption className="flex flex-wrap gap-x-6 gap-y-1 border-t px-4 py-2 text-xs text-muted *:flex *:items-center *:gap-2">
        <span>
          <i className="h-0.5 w-5 bg-info" /> {t("legendMargin")}
        </span>
        <span>
          <i className="h-3 w-1 bg-edge" /> {t("legendMove", { days: mporDays })}
        </span>
        <span>
          <i className="size-2.5 rounded-full bg-down" /> {t("legendExceeded")}
        </span>
      </figcaption>
    </figure>
  );
}
