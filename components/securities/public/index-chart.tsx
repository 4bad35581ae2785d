"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useCallback, useEffect, useState } from "react";
import { useApi } from "../../api/client";
import { useBusinessDate, useMarketState } from "../../market/live-market";
import { Card } from "../../ui/layout";
import { ReadError } from "../../ui/states";
import { createIndexChart } from "./index-canvas";

/** Each day's close, and today as it stands. */
export function IndexChart({ name }: { name: string }) {
  const t = useTranslations("securitiesPublic");
  const { data: history, error, refetch } = useQuery(useApi().securitiesPublic.indexHistory.queryOptions());
  const [today, index] = [useBusinessDate(), useMarketState((state) => state.market?.securities?.index ?? null)];
  const [canvas, setCanvas] = useState<ReturnType<typeof createIndexChart> | null>(null);
  const mount = useCallback((element: HTMLDivElement) => {
    const made = createIndexChart(element);
    setCanvas(made);
    return () => made.remove();
  }, []);
  useEffect(() => {
    if (today) canvas?.draw([...(history ?? []).filter(({ date }) => date < today), { date: today, index }]);
  }, [canvas, history, today, index]);
  return (
    <Card title={name}>
      {error && <ReadError error={error} retry={refetch} />}
      <figure aria-label={t("indexChart", { name })} className="relative h-56">
        <div ref={mount} className="absolute inset-0" />
      </figure>
    </Card>
  );
}
