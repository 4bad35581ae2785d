"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { PATTERNS } from "@/server/core/surveillance/finding.schema";
import { useApi, type ApiOutputs } from "../api/client";
import { PageHeader, Stat, Stats } from "../ui/layout";
import { SectionLinks } from "../ui/section-links";

export const HOME = "/surveillance/detection";
export const REFRESH_MS = 2000;
/** A busy market is always a moment ahead of whatever reads it. */
const CURRENT_WITHIN_ENTRIES = 1000;

export type Status = ApiOutputs["detection"]["status"];

export function useStatus() {
  return useQuery(useApi().detection.status.queryOptions(undefined, { refetchInterval: REFRESH_MS }));
}

function Figures({ status: { lastSeq, readSeq, readAt, date, today, thresholds, change } }: { status: Status }) {
  const t = useTranslations("detection.status");
  const entries = lastSeq - readSeq;
  return (
    <Stats>
      <Stat label={t("state")} note={t("read", { readSeq, lastSeq })}>
        {entries > CURRENT_WITHIN_ENTRIES ? (
          <span className="text-warn">{t("behind", { entries })}</span>
        ) : (
          t("current")
        )}
      </Stat>
      <Stat label={t("readTo")} note={t("clock")}>
        {readAt === null ? t("nothing") : formatInstant(readAt)}
      </Stat>
      <Stat label={t("today", { date: formatDate(date) })}>{today.reduce((sum, { alerts }) => sum + alerts, 0)}</Stat>
      <Stat
        label={t("watched")}
        note={change ? t("changed", { by: change.by ?? "", at: formatInstant(change.at) }) : t("defaults")}
      >
        {t("ofAll", {
          on: PATTERNS.filter((pattern) => !thresholds.off.includes(pattern)).length,
          all: PATTERNS.length,
        })}
      </Stat>
    </Stats>
  );
}

export function DetectionFrame({ children }: { children: ReactNode }) {
  const t = useTranslations();
  const { data: status } = useStatus();
  const links = [
    { href: HOME, label: t("detection.sections.patterns") },
    { href: `${HOME}/runs`, label: t("detection.sections.runs") },
    { href: `${HOME}/insiders`, label: t("detection.sections.insiders") },
  ];
  return (
    <>
      <PageHeader title={t("pages.detection")} intro={t("detection.intro")} />
      {status && <Figures status={status} />}
      <SectionLinks label={t("detection.sections.label")} links={links} />
      {children}
    </>
  );
}
