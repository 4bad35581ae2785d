"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import { useTranslations } from "next-intl";
import { useCallback, useEffect, useState } from "react";
import { intervalSchema, type Interval } from "@/server/office/market/candle.schema";
import { useApi } from "../api/client";
import { Segments } from "../ui/segments";
import { Empty, Loading, ReadError } from "../ui/states";
import { CandleCanvas } from "./candle-canvas";

export function IntervalChoice({ value, onChange }: { value: Interval; onChange: (interval: Interval) => void }) {
  const t = useTranslations("chart");
  const choices = intervalSchema.options.map((interval) => ({ value: interval, label: t(`intervals.${interval}`) }));
  return <Segments label={t("interval")} choices={choices} value={value} onChange={onChange} />;
}

interface ChartProps {
  symbol: string;
  tick: string;
  interval: Interval;
}

/** Candles and volume, filling its parent. */
export function PriceChart({ symbol, tick, interval }: ChartProps) {
  const t = useTranslations("chart");
  const [canvas, setCanvas] = useState<CandleCanvas | null>(null);
  const subject = `${symbol} ${interval}`;
  const [drawn, setDrawn] = useState<{ subject: string; state: "empty" | "drawn" }>();
  const state = drawn?.subject === subject ? drawn.state : "loading";
  const draw = useCallback((element: HTMLDivElement) => {
    const made = new CandleCanvas(element);
    setCanvas(made);
    return () => made.remove();
  }, []);
  useEffect(() => canvas?.restart(tick, interval !== "1d"), [canvas, symbol, tick, interval]);
  const feed = useSubscription(
    useApi().market.chart.subscriptionOptions(
      { symbol, interval },
      {
        enabled: canvas !== null,
        onData: ({ replace, candles }) => {
          if (replace) canvas?.replace(candles);
          else canvas?.update(candles);
          setDrawn({ subject, state: candles.length > 0 ? "drawn" : "empty" });
        },
      },
    ),
  );
  return (
    <figure aria-label={t("label", { symbol })} data-state={state} className="relative h-full min-h-0">
      <div ref={draw} className="absolute inset-0" />
      {(state !== "drawn" || feed.status === "error") && (
        <div className="absolute inset-0 z-10 grid place-items-center bg-surface">
          {feed.status === "error" && <ReadError error={feed.error} retry={feed.reset} />}
          {feed.status !== "error" && (state === "loading" ? <Loading /> : <Empty>{t("empty")}</Empty>)}
        </div>
      )}
    </figure>
  );
}
