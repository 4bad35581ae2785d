"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatDate, formatInstant, dateOf, timeOf } from "@/server/core/formats/time";
import type { Severity } from "@/server/core/surveillance/finding.schema";
import { useApiClient, type ApiInputs, type ApiOutputs } from "../api/client";
import { Badge, type Tint } from "../ui/badge";
import { ServerList } from "../ui/server-list";
import { Parties, partiesText } from "./party";

export const LIVE_MS = 3000;

const SEVERITY_TINTS: Record<Severity, Tint> = { high: "bad", medium: "warn", low: "neutral" };

export function SeverityBadge({ severity }: { severity: Severity }) {
  const t = useTranslations("findings.severities");
  return <Badge tint={SEVERITY_TINTS[severity]}>{t(severity)}</Badge>;
}

interface AlertListProps {
  filter: ApiInputs["surveillance"]["alerts"];
  /** Without them, the list is bare. */
  tools?: ReactNode;
}

export function AlertList({ filter, tools }: AlertListProps) {
  const t = useTranslations();
  const client = useApiClient();
  return (
    <ServerList<ApiOutputs["surveillance"]["alert"], "severity" | "lastAt">
      label={t("pages.alerts")}
      queryKey={["market-alerts", filter]}
      load={(input) => client.surveillance.alerts.query({ ...input, ...filter })}
      refreshMs={LIVE_MS}
      rowKey={({ id }) => id}
      empty={t("surveillance.queue.empty")}
      tools={tools}
      bare={!tools}
      pageSize={tools ? 25 : 5}
      columns={[
        {
          header: t("surveillance.queue.severity"),
          sort: "severity",
          text: ({ severity }) => t(`findings.severities.${severity}`),
          cell: ({ severity }) => <SeverityBadge severity={severity} />,
        },
        {
          header: t("surveillance.queue.pattern"),
          exportOnly: true,
          text: ({ pattern }) => t(`findings.patterns.${pattern}`),
        },
        { header: t("surveillance.contract"), exportOnly: true, text: ({ symbol, commodity }) => symbol ?? commodity },
        {
          header: t("surveillance.queue.what"),
          prose: true,
          text: ({ findings }) => findings[0]?.words ?? null,
          cell: ({ id, pattern, symbol, commodity, repeats, status, findings }) => (
            <>
              <span className="flex flex-wrap items-center gap-x-2">
                <Link href={`/surveillance/alerts/${id}`} prefetch={false} className="link">
                  {t("surveillance.alert.title", {
                    pattern: t(`findings.patterns.${pattern}`),
                    symbol: symbol ?? commodity,
                  })}
                </Link>
                {repeats > 1 && <Badge tint="info">{t("surveillance.queue.times", { count: repeats })}</Badge>}
                {status !== "open" && !filter.status && !filter.caseId && (
                  <Badge>{t(`surveillance.statuses.${status}`)}</Badge>
                )}
              </span>
              <span className="line-clamp-2 text-muted">{findings[0]?.words}</span>
            </>
          ),
        },
        { header: t("surveillance.queue.repeats"), exportOnly: true, text: ({ repeats }) => repeats },
        {
          header: t("surveillance.queue.who"),
          secondary: true,
          text: ({ parties }) => partiesText(parties),
          cell: ({ parties }) => <Parties parties={parties} />,
        },
        {
          header: t("surveillance.queue.last"),
          sort: "lastAt",
          secondary: true,
          text: ({ lastAt }) => formatInstant(lastAt),
          cell: ({ lastAt }) => (
            <span className="tabular-nums">
              {timeOf(lastAt)}
              <span className="block text-xs text-muted">{formatDate(dateOf(lastAt))}</span>
            </span>
          ),
        },
      ]}
    />
  );
}
