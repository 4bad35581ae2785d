"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { BLANK, Money } from "../../ui/figures";
import { PageHeader, Stat, Stats } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { ReportLines } from "./report-lines";

type Report = ApiOutputs["backOffice"]["marginReport"];

const TINTS = { due: "warn", reported: "info", assessed: "neutral", missed: "bad" } as const;

const isOpen = ({ status }: Report) => status === "due" || status === "reported";

function SendButton({ report }: { report: Report }) {
  const t = useTranslations("marginReports");
  const { reportMargins } = useApiClient().backOffice;
  const [dialog, show] = useDialog();
  const { date, dueOn, short, collected } = report;
  const ask = (close: () => void) => (
    <ConfirmDialog
      title={t("sendTitle", { date: formatDate(date) })}
      description={t("sendEffect", {
        collected: formatTaka(collected),
        short: formatTaka(short),
        dueOn: formatDate(dueOn),
      })}
      action={t("send")}
      done={t("sent")}
      call={(key) => reportMargins.mutate({ date, key })}
      onClose={close}
    />
  );
  return (
    <>
      {report.status === "due" && (
        <Button tone="primary" onClick={() => show(ask)}>
          {t("send")}
        </Button>
      )}
      {dialog}
    </>
  );
}

/** One day's report. With `member`, as the clearing house reads it. */
export function MarginReportPage({ date, member }: { date: string; member?: string }) {
  const t = useTranslations("marginReports");
  const client = useApiClient();
  const query = useQuery({
    queryKey: ["margin-report", member, date],
    queryFn: () =>
      member ? client.clientMoney.marginReport.query({ date, member }) : client.backOffice.marginReport.query({ date }),
  });
  return (
    <Loaded query={query}>
      {(report) => (
        <>
          <PageHeader
            title={t(member ? "titleOf" : "title", { date: formatDate(date), name: report.memberName })}
            intro={t("parts", { collectBy: formatDate(report.collectBy) })}
            actions={!member && <SendButton report={report} />}
          />
          <Notice tint={TINTS[report.status]}>
            {t(`standing.${report.status}`, {
              dueOn: formatDate(report.dueOn),
              reportedOn: formatDate(report.reportedOn ?? date),
            })}
          </Notice>
          <Stats>
            <Stat label={t("due")} note={t("ofClients", { count: report.clients })}>
              <Money taka={report.due} />
            </Stat>
            <Stat label={t("collected")}>
              <Money taka={report.collected} />
            </Stat>
            <Stat label={t("short")} note={t("ofClients", { count: report.shortClients })}>
              <Money taka={report.short} />
            </Stat>
            <Stat label={t("penalty")} note={t(isOpen(report) ? "penaltyLater" : "penaltyFund")}>
              {isOpen(report) ? BLANK : <Money taka={report.penalty} />}
            </Stat>
          </Stats>
          <ReportLines date={date} member={member} open={isOpen(report)} />
        </>
      )}
    </Loaded>
  );
}
