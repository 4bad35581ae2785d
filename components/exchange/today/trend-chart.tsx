"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { formatNumber } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { Segments } from "../../ui/segments";

export interface TradingDay {
  date: string;
  volumeLots: number;
  turnover: string;
}

const MEASURES = ["turnover", "volume"] as const;
const GRID_STEPS = 4;
const MOST_DATE_LABELS = 6;
const LAKH = 100_000;
const CRORE = 10_000_000;

/** The smallest round step whose grid lines reach the tallest bar. */
function gridStep(tallest: number): number {
  const least = Math.max(tallest / GRID_STEPS, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 3, 5].find((multiple) => multiple * power >= least) ?? 10) * power;
}

export function TrendChart({ closedDays, today }: { closedDays: TradingDay[]; today: TradingDay }) {
  const t = useTranslations();
  const [measure, setMeasure] = useState<(typeof MEASURES)[number]>("turnover");
  const days = [...closedDays.filter((day) => day.date < today.date), today];
  const sizeOf = (day: TradingDay) => (measure === "volume" ? day.volumeLots : Number(day.turnover));
  const step = gridStep(Math.max(...days.map(sizeOf)));
  const labelEvery = Math.ceil(days.length / MOST_DATE_LABELS);

  function gridLabel(size: number): string {
    if (measure === "volume") return formatNumber(size);
    if (size === 0 || step < LAKH) return formatTaka(String(size));
    const [unit, taka] = step < CRORE ? (["lakh", LAKH] as const) : (["crore", CRORE] as const);
    return t(`exchangeToday.${unit}`, { amount: formatNumber(size / taka) });
  }

  function barLabel(day: TradingDay): string {
    const figure = measure === "volume" ? t("specification.lots", { lots: day.volumeLots }) : formatTaka(day.turnover);
    return t("exchangeToday.bar", { date: formatDate(day.date), figure });
  }

  const choices = MEASURES.map((value) => ({ value, label: t(`market.${value}`) }));
  return (
    <Card
      title={t("exchangeToday.trend")}
      actions={<Segments label={t("exchangeToday.measure")} choices={choices} value={measure} onChange={setMeasure} />}
    >
      <div className="mt-2 mb-8 flex h-48 gap-2 text-xs text-muted tabular-nums">
        <div aria-hidden className="flex flex-col-reverse justify-between text-right whitespace-nowrap">
          {Array.from({ length: GRID_STEPS + 1 }, (_, line) => (
            <span key={line} className="leading-[0]">
              {gridLabel(line * step)}
            </span>
          ))}
        </div>
        <div className="flex min-w-0 flex-1 items-end border-b bg-[linear-gradient(var(--color-line)_1px,transparent_1px)] bg-size-[100%_25%] px-2">
          {days.map((day, index) => (
            <div
              key={day.date}
              role="img"
              aria-label={barLabel(day)}
              title={barLabel(day)}
              className="relative flex h-full min-w-0 flex-1 items-end justify-center hover:bg-sunken/60"
            >
              <div
                className={clsx("w-2/3 max-w-12 rounded-t-sm", day === today ? "bg-brand/45" : "bg-brand")}
                style={{ height: `${(100 * sizeOf(day)) / (step * GRID_STEPS)}%` }}
              />
              {(days.length - 1 - index) % labelEvery === 0 && (
                <span className="absolute top-full mt-1.5 whitespace-nowrap">
                  {day === today ? t("pages.today") : formatDate(day.date).slice(0, -5)}
                </span>
              )}
            </div>
          ))}
        </div>
      </div>
      <p className="text-xs text-muted">{t("exchangeToday.todayBar")}</p>
    </Card>
  );
}
