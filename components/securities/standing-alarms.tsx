"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../api/client";
import { useExchangeNow } from "../market/live-market";
import { Notice } from "../ui/states";
import { useHasSecurities } from "./quotes";

export type Standing = NonNullable<ApiOutputs["holdings"]["standing"]>;

export function useSecuritiesStanding() {
  return useQuery(useApi().holdings.standing.queryOptions(undefined, { enabled: useHasSecurities() }));
}

function MarginDue({ dueAt, short }: { dueAt: number; short: string }) {
  const t = useTranslations("ownHoldings");
  const now = useExchangeNow();
  if (now === null) return null;
  const minutes = Math.max(Math.floor((dueAt - now) / MINUTE_MS), 0);
  return (
    <Notice tint="warn">
      {t("marginDue", { amount: formatTaka(short), time: timeOf(dueAt).slice(0, 5), minutes })}
    </Notice>
  );
}

/** What has stopped the broker's trading in securities, or soon will. */
export function StandingAlarms() {
  const t = useTranslations("ownHoldings");
  const standing = useSecuritiesStanding().data;
  if (standing?.suspension) return <Notice tint="bad">{t(`suspensions.${standing.suspension}`)}</Notice>;
  return standing?.marginDueAt ? <MarginDue dueAt={standing.marginDueAt} short={standing.margin.short} /> : null;
}
