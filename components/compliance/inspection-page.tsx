"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../api/client";
import { WaitingNotice } from "../approvals/waiting-notice";
import { factLines, sanctionWords, workingWords } from "../messages/fine-words";
import { SLOW } from "../risk/pace";
import { useCan } from "../shell/session";
import { ConfirmDialog, ReasonDialog, useDialog, type ShowDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button, ButtonLink } from "../ui/button";
import { Card, Fact, Facts, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { BreachDialog } from "./breach-dialog";
import { useComplianceHome } from "./home";
import { ClosingDialog, NoticeDialog, ReplyDialog, type Inspection } from "./inspection-dialogs";
import { InspectionBadge } from "./inspection-list";
import { PaperLink } from "./paper";
import { Milestones, Prose, RecordLink, TextDialog } from "./parts";

interface Props {
  inspection: Inspection;
  show: ShowDialog;
}

const isUnreported = ({ status }: Inspection) => status === "planned" || status === "notified";

function Actions({ inspection, show }: Props) {
  const t = useTranslations("brokerInspections");
  const { stepInspection } = useApiClient().compliance;
  const [manages, answers] = [useCan("compliance.manage"), useCan("compliance.answer")];
  const { id, status, today, visitOn, replyBy, findings } = inspection;
  const button = (label: string, primary: boolean, dialog: (close: () => void) => ReactNode) => (
    <Button tone={primary ? "primary" : "plain"} onClick={() => show(dialog)}>
      {label}
    </Button>
  );
  if (answers)
    return (
      status === "reported" &&
      button(t("reply"), true, (close) => <ReplyDialog inspection={inspection} onClose={close} />)
    );
  if (!manages) return null;
  if (status === "replied" || (status === "reported" && replyBy !== null && replyBy < today)) {
    return button(t("close"), true, (close) => <ClosingDialog inspection={inspection} onClose={close} />);
  }
  return (
    isUnreported(inspection) && (
      <>
        {button(t("cancel"), false, (close) => (
          <ReasonDialog
            title={t("cancel")}
            description={t("cancelIntro")}
            action={t("cancel")}
            tone="danger"
            call={(note, key) => stepInspection.mutate({ id, step: "cancel", note, key })}
            onClose={close}
          />
        ))}
        {button(t(status === "planned" ? "notify" : "move"), status === "planned", (close) => (
          <NoticeDialog inspection={inspection} onClose={close} />
        ))}
        {visitOn <= today &&
          button(t("sendReport"), status === "notified", (close) => (
            <TextDialog
              title={t("sendReport")}
              description={t("reportIntro", { count: findings.length })}
              label={t("report")}
              action={t("sendReport")}
              done={t("reported")}
              call={(note, key) => stepInspection.mutate({ id, step: "report", note, key })}
              onClose={close}
            />
          ))}
      </>
    )
  );
}

function Findings({ inspection, show }: Props) {
  const t = useTranslations();
  const [{ stepInspection }, home] = [useApiClient().compliance, useComplianceHome()];
  const editable = useCan("compliance.manage") && isUnreported(inspection);
  const { id, member, findings, fines } = inspection;
  const adding = (close: () => void) => (
    <BreachDialog
      member={member}
      title={t("brokerInspections.addFinding")}
      description={t("brokerInspections.findingIntro")}
      action={t("brokerInspections.addFinding")}
      done={t("brokerInspections.findingAdded")}
      call={(breach, _, key) => stepInspection.mutate({ id, step: "add-finding", breach, key })}
      onClose={close}
    />
  );
  const remove = (finding: number, name: string) =>
    show((close) => (
      <ConfirmDialog
        title={t("brokerInspections.removeFinding")}
        description={name}
        action={t("brokerInspections.remove")}
        tone="danger"
        call={(key) => stepInspection.mutate({ id, step: "remove-finding", finding, key })}
        onClose={close}
      />
    ));
  const add = editable && (
    <Button size="small" onClick={() => show(adding)}>
      {t("brokerInspections.addFinding")}
    </Button>
  );
  const standing = findings.filter(({ upheld }) => upheld);
  return (
    <Card flush title={t("brokerInspections.findings")} actions={add}>
      {findings.length === 0 && (
        <Empty>{t(inspection.reportedOn ? "brokerInspections.nothingFound" : "brokerInspections.noFindings")}</Empty>
      )}
      <ol className="divide-y">
        {findings.map((finding) => {
          const [{ breach, reply, upheld }, fine] = [finding, fines[standing.indexOf(finding)]];
          const [name, assessment] = [t(`violations.${breach.violation}`), fine?.assessment ?? finding.assessment];
          return (
            <li key={finding.id} className="grid gap-1 px-4 py-3">
              <div className="flex flex-wrap items-center gap-2">
                <h3 className="mr-auto font-medium">
                  {fine ? <RecordLink href={`${home}/fines/${fine.id}`}>{name}</RecordLink> : name}
                </h3>
                {upheld !== null && (
                  <Badge tint={upheld ? "bad" : "good"}>
                    {t(upheld ? "brokerInspections.upheld" : "brokerInspections.dropped")}
                  </Badge>
                )}
                {assessment && upheld !== false && (
                  <span className="font-semibold tabular-nums">{sanctionWords(t, assessment)}</span>
                )}
                {editable && (
                  <Button size="tiny" tone="quiet" onClick={() => remove(finding.id, name)}>
                    {t("brokerInspections.remove")}
                  </Button>
                )}
              </div>
              <Prose>{breach.grounds}</Prose>
              <p className="text-xs text-muted">
                {factLines(t, breach).map(({ label, value }) => `${label}: ${value}. `)}
                {assessment && workingWords(t, breach.violation, assessment)}
              </p>
              {reply && (
                <Prose className="mt-1 border-l-2 border-edge pl-3">
                  {t("brokerInspections.theirReply", { reply })}
                </Prose>
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}

const LEADS = ["orders", "contractNotes", "clients", "complaints", "fines"] as const;

function Leads({ inspection: { member, from, to } }: { inspection: Inspection }) {
  const t = useTranslations("brokerInspections");
  const query = useQuery(
    useApi().compliance.leads.queryOptions({ member, from, to }, { staleTime: "static", gcTime: 0 }),
  );
  const about = new URLSearchParams({ member, from, to });
  const pages = {
    orders: "instructions",
    contractNotes: "registers/contract-notes",
    clients: "registers/clients",
    complaints: "registers/complaints",
    fines: "fines",
  };
  const all = (
    <ButtonLink size="small" href={`/compliance/registers?${about}`}>
      {t("allRegisters")}
    </ButtonLink>
  );
  return (
    <Card title={t("leadsTitle")} actions={all}>
      <Loaded query={query}>
        {(leads) => (
          <ul className="grid gap-2">
            {LEADS.map((lead) => (
              <li key={lead} className="flex justify-between gap-4">
                <RecordLink href={`/compliance/${pages[lead]}?${about}`}>{t(`leads.${lead}`)}</RecordLink>
                <span className="font-semibold tabular-nums">{t("count", { count: leads[lead] })}</span>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function Record({ inspection }: { inspection: Inspection }) {
  const t = useTranslations("brokerInspections");
  const { inspectionPaper } = useApiClient().compliance;
  const { id, scope, inspector, report, reply, papers, conclusion, status } = inspection;
  return (
    <Card title={t("record")} actions={<InspectionBadge status={status} />}>
      <Facts>
        <Fact label={t("scope")}>{scope}</Fact>
        <Fact label={t("inspector")}>{inspector}</Fact>
        {report && <Fact label={t("report")}>{report}</Fact>}
        {reply && (
          <Fact label={t("generalReply")}>
            {reply}
            {papers.map(({ id: paper, name }) => (
              <PaperLink key={paper} name={name} load={() => inspectionPaper.query({ id, paper })} />
            ))}
          </Fact>
        )}
        {conclusion && <Fact label={t("conclusion")}>{conclusion}</Fact>}
      </Facts>
    </Card>
  );
}

function Progress({
  inspection: { notifiedOn, visitOn, reportedOn, repliedOn, replyBy, closedOn, today },
}: {
  inspection: Inspection;
}) {
  const t = useTranslations("brokerInspections.milestones");
  const dated = (name: "notice" | "report" | "reply" | "closed", date: string | null) => ({
    label: t(name),
    note: date && formatDate(date),
    done: date !== null,
  });
  return (
    <Milestones
      milestones={[
        dated("notice", notifiedOn),
        { label: t("visit"), note: formatDate(visitOn), done: reportedOn !== null || visitOn < today },
        dated("report", reportedOn),
        repliedOn === null && replyBy !== null
          ? { label: t("reply"), note: t("dueBy", { date: formatDate(replyBy) }), done: false }
          : dated("reply", repliedOn),
        dated("closed", closedOn),
      ]}
    />
  );
}

export function InspectionPage({ id }: { id: number }) {
  const t = useTranslations("brokerInspections");
  const exchange = useCan("compliance.oversee");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().compliance.inspection.queryOptions({ id }, SLOW));
  return (
    <>
      <Loaded query={query}>
        {(inspection) => (
          <>
            <PageHeader
              title={t("title", { name: inspection.memberName })}
              intro={t("heading", { id, from: formatDate(inspection.from), to: formatDate(inspection.to) })}
              actions={<Actions inspection={inspection} show={show} />}
            />
            {inspection.status !== "cancelled" && <Progress inspection={inspection} />}
            {exchange && inspection.status === "closing" && (
              <WaitingNotice queue="/compliance/approvals">{t("finesWaiting")}</WaitingNotice>
            )}
            <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
              <Findings inspection={inspection} show={show} />
              <div className="grid min-w-0 gap-5">
                <Record inspection={inspection} />
                {exchange && <Leads inspection={inspection} />}
              </div>
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
