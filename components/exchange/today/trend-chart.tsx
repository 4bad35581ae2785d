"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { DailyBars } from "../../ui/daily-bars";
import { formatNumber } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { Segments } from "../../ui/segments";

export interface TradingDay {
  date: string;
  volumeLots: number;
  turnover: string;
}

const MEASURES = ["turnover", "volume"] as const;
const CRORE = 10_000_000;

export function TrendChart({ closedDays, today }: { closedDays: TradingDay[]; today: TradingDay }) {
  const t = useTranslations();
  const [measure, setMeasure] = useState<(typeof MEASURES)[number]>("turnover");
  const days = [...closedDays.filter((day) => day.date < today.date), today];
  const inLots = measure === "volume";
  const inBrief = (taka: string) => {
    const crores = new Exact(taka).dividedBy(CRORE);
    return crores.lt(1) ? formatTaka(taka) : t("exchangeToday.crore", { amount: formatNumber(crores.toFixed(2)) });
  };
  const choices = MEASURES.map((value) => ({ value, label: t(`market.${value}`) }));
  return (
    <Card
      title={t("exchangeToday.trend")}
      actions={<Segments label={t("exchangeToday.measure")} choices={choices} value={measure} onChange={setMeasure} />}
    >
      <DailyBars
        label={t(`market.${measure}`)}
        days={days.map(({ date, volumeLots, turnover }) => ({ date, value: inLots ? String(volumeLots) : turnover }))}
        format={(value) => (inLots ? t("specification.lots", { lots: Number(value) }) : inBrief(value))}
      />
      <p className="mt-3 text-xs text-muted">{t("exchangeToday.todayBar")}</p>
    </Card>
  );
}
