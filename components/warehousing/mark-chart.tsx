"use client";

import { useQuery } from "@tanstack/react-query";
import { LineSeries } from "lightweight-charts";
import { useTranslations } from "next-intl";
import { useCallback, useState } from "react";
import { useApi, type ApiOutputs } from "../api/client";
import { createChartFrame } from "../market/chart-frame";
import { formatNumber } from "../ui/figures";
import { Card } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";

type Mark = ApiOutputs["provider"]["marks"][number];

const LINES = {
  cover: [
    { name: "counted", colour: "info", swatch: "bg-info", of: (mark: Mark) => mark.financial.counted },
    { name: "required", colour: "down", swatch: "bg-down", of: (mark: Mark) => mark.financial.required },
  ],
  goods: [{ name: "goods", colour: "info", swatch: "bg-info", of: (mark: Mark) => mark.goods }],
} as const;
type Shown = keyof typeof LINES;

/** Floating point here is for drawing only. */
function draw(element: HTMLElement, marks: Mark[], shown: Shown): () => void {
  const { chart, colour } = createChartFrame(element);
  const priceFormat = {
    type: "custom",
    minMove: 1,
    formatter: (taka: number) => `৳${formatNumber(taka.toFixed(0))}`,
  } as const;
  for (const [place, line] of LINES[shown].entries()) {
    const look = { color: colour(line.colour), lineWidth: 2, lineStyle: place * 2, priceLineVisible: false } as const;
    const series = chart.addSeries(LineSeries, { ...look, priceFormat, pointMarkersVisible: marks.length < 30 });
    series.setData(marks.map((mark) => ({ time: mark.date, value: Number(line.of(mark)) })));
  }
  chart.timeScale().fitContent();
  return () => chart.remove();
}

function Chart({ marks, shown }: { marks: Mark[]; shown: Shown }) {
  const t = useTranslations("warehousing.marks");
  const attach = useCallback((element: HTMLDivElement) => draw(element, marks, shown), [marks, shown]);
  return (
    <figure aria-label={t("title")}>
      <div className="relative h-64">
        <div ref={attach} className="absolute inset-0" />
      </div>
      <figcaption className="flex flex-wrap gap-x-6 gap-y-1 border-t px-4 py-2 text-xs text-muted">
        {LINES[shown].map(({ name, swatch }) => (
          <span key={name} className="flex items-center gap-2">
            <i className={`h-0.5 w-5 ${swatch}`} /> {t(`lines.${name}`)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

/** The financial security deposit against what the goods called for, at each close. */
export function MarkChart({ provider }: { provider: string }) {
  const t = useTranslations("warehousing.marks");
  const [shown, setShown] = useState<Shown>("cover");
  const query = useQuery(useApi().provider.marks.queryOptions({ provider }));
  const choices = (["cover", "goods"] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Card
      flush
      title={t("title")}
      actions={<Segments label={t("show")} {...{ choices }} value={shown} onChange={setShown} />}
    >
      <Loaded query={query}>
        {(marks) => (marks.length === 0 ? <Empty>{t("empty")}</Empty> : <Chart marks={marks} shown={shown} />)}
      </Loaded>
    </Card>
  );
}
