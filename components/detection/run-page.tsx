"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatInstant } from "@/server/core/formats/time";
import { differencesOf, withDifferences, type Differences } from "@/server/office/detection/detection.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { ConfirmDialog, ReasonDialog, useDialog } from "../ui/asking";
import { Button, ButtonLink } from "../ui/button";
import { Card } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { Table, type Column } from "../ui/table";
import { RunProgress, usePeriodText } from "./runs";
import { useStatus, type Status } from "./status";
import { useThresholdText } from "./threshold-text";

type Run = ApiOutputs["detection"]["run"];
type Row = Run["patterns"][number];

const PROGRESS_MS = 1000;

function DifferenceList({ differences }: { differences: Differences }) {
  const t = useTranslations("detection.runs");
  const lines = useThresholdText().linesOf(differences);
  if (lines.length === 0) return <p className="text-muted">{t("same")}</p>;
  return (
    <dl className="divide-y">
      {lines.map(({ label, value }) => (
        <div key={label} className="py-2 first:pt-0 last:pb-0">
          <dt className="text-muted">{label}</dt>
          <dd className="font-semibold tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Tried({ run, status }: { run: Run; status: Status | undefined }) {
  const t = useTranslations("detection");
  const { setThresholds } = useApiClient().detection;
  const [dialog, show] = useDialog();
  const manages = useCan("surveillance.manage");
  function adoption({ thresholds: live, change }: Status) {
    // Only what the run tried is taken, so a change that was made since is kept.
    const thresholds = withDifferences(live, run.differences);
    const differences = differencesOf(live, thresholds);
    if (differences.figures.length + differences.switches.length === 0) return null;
    const adopt = () =>
      show((close) => (
        <ReasonDialog
          title={t("runs.adopt")}
          description={t("runs.adoptEffect")}
          action={t("patterns.save")}
          done={t("patterns.saved")}
          call={(reason) => setThresholds.mutate({ basedOn: change?.id ?? 0, thresholds, reason })}
          onClose={close}
        >
          <DifferenceList differences={differences} />
        </ReasonDialog>
      ));
    return (
      <Button size="small" onClick={adopt}>
        {t("runs.adopt")}
      </Button>
    );
  }
  return (
    <Card title={t("runs.differences")} actions={manages && status && adoption(status)}>
      <DifferenceList differences={run.differences} />
      {dialog}
    </Card>
  );
}

function Comparison({ run: { id, patterns: rows, alerts } }: { run: Run }) {
  const t = useTranslations("detection.runs");
  const words = useTranslations();
  const counted = (header: string, count: (row: Row) => number): Column<Row> => ({
    header,
    numeric: true,
    text: count,
    footer: rows.reduce((sum, row) => sum + count(row), 0),
  });
  const inRun = ({ both, runOnly }: Row) => both + runOnly;
  const name = (row: Row) =>
    inRun(row) === 0 ? (
      words(`findings.patterns.${row.pattern}`)
    ) : (
      <Link href={`/surveillance?run=${id}&pattern=${row.pattern}`} prefetch={false} className="link">
        {words(`findings.patterns.${row.pattern}`)}
      </Link>
    );
  const all = alerts > 0 && (
    <ButtonLink href={`/surveillance?run=${id}`} prefetch={false} size="small">
      {t("allAlerts")}
    </ButtonLink>
  );
  return (
    <Card flush title={t("compared")} actions={all} className="lg:col-span-2">
      {rows.length === 0 ? (
        <Empty>{t("noAlerts")}</Empty>
      ) : (
        <Table
          label={t("compared")}
          rows={rows}
          rowKey={({ pattern }) => pattern}
          columns={[
            { header: words("detection.pattern"), cell: name, footer: t("total") },
            counted(t("live"), ({ both, liveOnly }) => both + liveOnly),
            counted(t("inRun"), inRun),
            counted(t("gained"), ({ runOnly }) => runOnly),
            counted(t("lost"), ({ liveOnly }) => liveOnly),
          ]}
        />
      )}
    </Card>
  );
}

function Heading({ run }: { run: Run }) {
  const t = useTranslations("detection.runs");
  const { stopRun } = useApiClient().detection;
  const periodText = usePeriodText();
  const [dialog, show] = useDialog();
  const stoppable = useCan("surveillance.manage") && run.status === "running";
  const words = { title: t("stop"), description: t("stopEffect"), action: t("stop"), done: t("stopped") };
  const stop = () =>
    show((close) => <ConfirmDialog {...words} call={() => stopRun.mutate({ id: run.id })} onClose={close} />);
  return (
    <div className="flex flex-wrap items-center justify-between gap-3">
      <div className="min-w-0">
        <h2 className="flex flex-wrap items-center gap-3 text-lg font-semibold">
          {t("number", { id: run.id })} · {periodText(run)} <RunProgress run={run} />
        </h2>
        <p className="wrap-anywhere">{run.note}</p>
        <p className="text-xs text-muted">{t("by", { by: run.startedBy ?? "", at: formatInstant(run.startedAt) })}</p>
      </div>
      {stoppable && <Button onClick={stop}>{t("stop")}</Button>}
      {dialog}
    </div>
  );
}

export function RunPage({ id }: { id: number }) {
  const t = useTranslations("detection.runs");
  const { data: status } = useStatus();
  const query = useQuery(
    useApi().detection.run.queryOptions(
      { id },
      { refetchInterval: ({ state }) => state.data?.status === "running" && PROGRESS_MS },
    ),
  );
  return (
    <Loaded query={query}>
      {(run) => (
        <>
          <Heading run={run} />
          {run.status !== "done" && <Notice>{t("partial")}</Notice>}
          <div className="grid items-start gap-4 lg:grid-cols-3">
            <Comparison run={run} />
            <Tried run={run} status={status} />
          </div>
        </>
      )}
    </Loaded>
  );
}
