"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { PATTERNS, patternSchema, SEVERITIES, severitySchema } from "@/server/core/surveillance/finding.schema";
import { useApi } from "../api/client";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Select } from "../ui/select";
import { AlertList, LIVE_MS } from "./alert-list";

const STATUSES = ["open", "in-case", "dismissed"] as const;

function Summary() {
  const t = useTranslations();
  const { data } = useQuery(useApi().surveillance.summary.queryOptions(undefined, { refetchInterval: LIVE_MS }));
  if (!data) return null;
  return (
    <Stats>
      {data.alerts.map(({ severity, count }) => (
        <Stat key={severity} label={t("surveillance.queue.open", { severity: t(`findings.severities.${severity}`) })}>
          <span className={severity === "high" && count > 0 ? "text-down" : undefined}>{count}</span>
        </Stat>
      ))}
      <Stat label={t("surveillance.queue.cases")} note={t("surveillance.queue.ownCases", { count: data.ownCases })}>
        <Link href="/surveillance/cases" prefetch={false} className="link font-semibold">
          {data.cases}
        </Link>
      </Stat>
      <Stat label={t("surveillance.queue.queries")}>{data.queries}</Stat>
    </Stats>
  );
}

/** With `run`, the alerts of a run over past days in place of the live ones. */
export function AlertQueue({ run, pattern: firstPattern = "" }: { run?: number; pattern?: string }) {
  const t = useTranslations();
  const [status, setStatus] = useState<(typeof STATUSES)[number]>("open");
  const [severity, setSeverity] = useState("");
  const [pattern, setPattern] = useState(firstPattern);
  const tools = (
    <>
      {!run && (
        <Segments
          label={t("surveillance.status")}
          choices={STATUSES.map((value) => ({ value, label: t(`surveillance.statuses.${value}`) }))}
          value={status}
          onChange={setStatus}
        />
      )}
      <Select
        label={t("surveillance.queue.severity")}
        choices={[
          { value: "", label: t("surveillance.queue.anySeverity") },
          ...SEVERITIES.toReversed().map((value) => ({ value, label: t(`findings.severities.${value}`) })),
        ]}
        value={severity}
        onChange={setSeverity}
      />
      <Select
        label={t("surveillance.queue.pattern")}
        choices={[
          { value: "", label: t("surveillance.queue.anyPattern") },
          ...PATTERNS.map((value) => ({ value, label: t(`findings.patterns.${value}`) })),
        ]}
        value={pattern}
        onChange={setPattern}
      />
    </>
  );
  const chosen = { severity: severitySchema.safeParse(severity).data, pattern: patternSchema.safeParse(pattern).data };
  return (
    <>
      <PageHeader
        title={run ? t("surveillance.queue.runTitle", { run: String(run) }) : t("pages.alerts")}
        intro={t(run ? "surveillance.queue.runIntro" : "surveillance.queue.intro")}
      />
      {!run && <Summary />}
      <Card flush>
        <AlertList filter={{ run, status, ...chosen }} tools={tools} />
      </Card>
    </>
  );
}
