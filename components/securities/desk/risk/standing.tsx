"use client";

import { useTranslations } from "next-intl";
import { MINUTE_MS, timeOf } from "@/server/core/formats/time";
import type { ApiOutputs } from "../../../api/client";
import { useExchangeNow } from "../../../market/live-market";
import { Badge } from "../../../ui/badge";
import { StatusBadge } from "../columns";

export type Standing = ApiOutputs["securitiesDesk"]["standings"]["rows"][number];

/** TREC 4(1): the hour in which margin must come. */
function MarginClock({ dueAt }: { dueAt: number }) {
  const t = useTranslations("securitiesDesk.margin");
  const now = useExchangeNow();
  const time = timeOf(dueAt).slice(0, 5);
  const minutes = now === null ? null : Math.max(Math.ceil((dueAt - now) / MINUTE_MS), 0);
  return <Badge tint="warn">{minutes === null ? t("dueAt", { time }) : t("dueIn", { time, minutes })}</Badge>;
}

export function StandingBadges({ standing: { status, marginDueAt, marginOverdue, refunds } }: { standing: Standing }) {
  const t = useTranslations("securitiesDesk.margin");
  return (
    <span className="inline-flex flex-wrap gap-1">
      <StatusBadge status={status} />
      {marginDueAt !== null && !marginOverdue && <MarginClock dueAt={marginDueAt} />}
      {refunds.length > 0 && <Badge tint="info">{t("refundAsked")}</Badge>}
    </span>
  );
}
