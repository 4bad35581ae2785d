"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { RunDialog } from "./run-dialog";
import { HOME, REFRESH_MS, useStatus } from "./status";

type Run = ApiOutputs["detection"]["runs"]["rows"][number];

export function RunProgress({ run: { status, entries, readEntries } }: { run: Run }) {
  const t = useTranslations("detection.runs");
  if (status !== "running")
    return <Badge tint={status === "done" ? "good" : "neutral"}>{t(`statuses.${status}`)}</Badge>;
  return (
    <span className="inline-flex items-center gap-2 tabular-nums">
      <progress aria-label={t("progress")} value={readEntries} max={entries} className="h-2 w-28 accent-brand" />
      {t("percent", { share: readEntries / entries })}
    </span>
  );
}

export function usePeriodText(): (run: Run) => string {
  const t = useTranslations("detection.runs");
  return ({ fromDate, toDate }) =>
    fromDate === toDate ? formatDate(toDate) : t("period", { from: formatDate(fromDate), to: formatDate(toDate) });
}

export function Runs() {
  const t = useTranslations("detection.runs");
  const client = useApiClient();
  const { data: status } = useStatus();
  const periodText = usePeriodText();
  const [dialog, show] = useDialog();
  const start = useCan("surveillance.manage") && status && (
    <Button tone="primary" size="small" onClick={() => show((close) => <RunDialog status={status} onClose={close} />)}>
      {t("start")}
    </Button>
  );
  const link = ({ id }: Run) => (
    <Link href={`${HOME}/runs/${id}`} prefetch={false} className="link">
      {t("number", { id })}
    </Link>
  );
  return (
    <Card flush title={t("title")} actions={start}>
      <ServerList<Run, "id">
        label={t("title")}
        queryKey={["detection runs"]}
        load={(input) => client.detection.runs.query(input)}
        rowKey={({ id }) => id}
        empty={t("none")}
        refreshMs={REFRESH_MS}
        columns={[
          { header: t("run"), sort: "id", text: ({ id }) => id, cell: link },
          { header: t("days"), text: periodText },
          { header: t("note"), prose: true, text: ({ note }) => note },
          {
            header: t("progress"),
            text: (run) => t(`statuses.${run.status}`),
            cell: (run) => <RunProgress run={run} />,
          },
          { header: t("alerts"), numeric: true, text: ({ alerts }) => alerts },
          { header: t("started"), numeric: true, secondary: true, text: ({ startedAt }) => formatInstant(startedAt) },
        ]}
      />
      {dialog}
    </Card>
  );
}
