"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { useApi, type ApiOutputs } from "../api/client";
import { Card } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";
import { drawEvidence } from "./evidence-canvas";

const LEGEND = [
  ["price", "━", "text-edge"],
  ["buyOrder", "■", "text-up"],
  ["sellOrder", "■", "text-down"],
  ["bought", "⬆", "text-up"],
  ["sold", "⬇", "text-down"],
  ["both", "●", "text-info"],
] as const;

const SPANS = ["close", "wide"] as const;

function Drawing({ symbol, points, closeUp }: ApiOutputs["surveillance"]["chart"] & { closeUp: boolean }) {
  const t = useTranslations("surveillance.chart");
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => (frame.current ? drawEvidence(frame.current, points, closeUp) : undefined), [points, closeUp]);
  const count = (kind: string) => points.filter((point) => point.kind === kind && point.side !== null).length;
  return (
    <figure aria-label={t("label", { symbol: symbol ?? "", orders: count("order"), trades: count("trade") })}>
      <div ref={frame} className="h-80" />
      <figcaption className="mt-2 flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        {LEGEND.map(([name, mark, colour]) => (
          <span key={name}>
            <span aria-hidden className={colour}>
              {mark}
            </span>{" "}
            {t(name)}
          </span>
        ))}
        <span className="w-full">{t("caption")}</span>
      </figcaption>
    </figure>
  );
}

export function EvidenceChart({ id, className }: { id: number; className?: string }) {
  const t = useTranslations("surveillance.chart");
  const query = useQuery(useApi().surveillance.chart.queryOptions({ id }));
  const [span, setSpan] = useState<(typeof SPANS)[number]>("close");
  const choices = SPANS.map((value) => ({ value, label: t(`spans.${value}`) }));
  return (
    <Card
      title={t("title")}
      className={className}
      actions={<Segments label={t("span")} choices={choices} value={span} onChange={setSpan} />}
    >
      <Loaded query={query}>
        {(chart) =>
          chart.points.length === 0 ? <Empty>{t("empty")}</Empty> : <Drawing {...chart} closeUp={span === "close"} />
        }
      </Loaded>
    </Card>
  );
}
