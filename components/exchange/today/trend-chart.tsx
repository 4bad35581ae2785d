"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { DailyBars } from "../../ui/daily-bars";
import { Card } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { useDayText } from "./day-text";

export interface TradingDay {
  date: string;
  volumeLots: number;
  turnover: string;
}

const MEASURES = ["turnover", "volume"] as const;

export function TrendChart({ closedDays, today }: { closedDays: TradingDay[]; today: TradingDay }) {
  const t = useTranslations();
  const [measure, setMeasure] = useState<(typeof MEASURES)[number]>("turnover");
  const days = [...closedDays.filter((day) => day.date < today.date), today];
  const inLots = measure === "volume";
  const { inBrief } = useDayText();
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
