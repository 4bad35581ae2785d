"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField, takaAmountField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { WaitingNotice } from "../approvals/waiting-notice";
import { factLines, groundsWords, sanctionWords, workingWords } from "../messages/fine-words";
import { SLOW } from "../risk/pace";
import { useRequest } from "../risk/use-request";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { Money } from "../ui/figures";
import { LongTextField, TextField } from "../ui/form";
import { Card, Fact, Facts, PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { FineBadge } from "./fine-list";
import { useComplianceHome } from "./home";
import { Prose, RecordLink, TextDialog } from "./parts";

type Fine = ApiOutputs["compliance"]["fine"];

const waiverForm = z.object({ amount: typedDecimal.pipe(takaAmountField), reason: reasonField });

function WaiverDialog({ fine, onClose }: { fine: Fine; onClose: () => void }) {
  const t = useTranslations();
  const { requestRelief } = useApiClient().compliance;
  const { control, handleSubmit } = useTypedForm(waiverForm, { amount: fine.left, reason: "" });
  const request = useRequest(
    handleSubmit,
    (fields, key) => requestRelief.mutate({ fineId: fine.id, relief: "waiver", ...fields, key }),
    onClose,
  );
  return (
    <FormDialog
      {...request}
      title={t("fines.requests.waiver", { id: fine.id, name: fine.memberName })}
      description={t("fines.requests.waiverEffect")}
    >
      <TextField
        control={control}
        name="amount"
        label={t("fines.amount")}
        hint={t("fines.upTo", { amount: formatTaka(fine.left) })}
        inputMode="decimal"
      />
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

function Actions({ fine, show }: { fine: Fine; show: ShowDialog }) {
  const t = useTranslations();
  const { compliance } = useApiClient();
  const [manages, answers] = [
    useCan("compliance.manage") && !fine.reversed && !fine.reliefWaiting,
    useCan("compliance.answer"),
  ];
  const { id, memberName: name } = fine;
  const reversing = (close: () => void) => (
    <ReasonDialog
      title={t("fines.requests.reversal", { id, name })}
      description={t("fines.requests.reversalEffect")}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(reason, key) => compliance.requestRelief.mutate({ fineId: id, relief: "reversal", reason, key })}
      onClose={close}
    />
  );
  const appealing = (act: "appeal" | "dismissAppeal") => (
    <Button
      tone={act === "appeal" ? "primary" : "plain"}
      onClick={() =>
        show((close) => (
          <TextDialog
            title={t(`fines.${act}.action`)}
            description={t(`fines.${act}.intro`, { date: formatDate(fine.appealBy) })}
            label={t("fines.grounds")}
            action={t(`fines.${act}.action`)}
            done={t(`fines.${act}.done`)}
            call={(grounds, key) => compliance[act].mutate({ id, grounds, key })}
            onClose={close}
          />
        ))
      }
    >
      {t(`fines.${act}.action`)}
    </Button>
  );
  return (
    <>
      {answers && fine.appealable && appealing("appeal")}
      {manages && fine.appealed && appealing("dismissAppeal")}
      {manages && fine.left !== "0.00" && (
        <Button onClick={() => show((close) => <WaiverDialog fine={fine} onClose={close} />)}>
          {t("fines.waive")}
        </Button>
      )}
      {manages && <Button onClick={() => show(reversing)}>{t("fines.reverse")}</Button>}
    </>
  );
}

function Particulars({ fine }: { fine: Fine }) {
  const t = useTranslations();
  const home = useComplianceHome();
  const { breach, assessment, inspectionId, caseId } = fine;
  return (
    <Card title={t("fines.particulars")} actions={<FineBadge fine={fine} />}>
      <Facts>
        <Fact label={t("fines.action")}>
          <span className="font-semibold tabular-nums">{sanctionWords(t, assessment)}</span>
        </Fact>
        <Fact label={t("fines.grounds")}>{groundsWords(t, fine)}</Fact>
        {factLines(t, breach).map(({ label, value }) => (
          <Fact key={label} label={label}>
            {value}
          </Fact>
        ))}
        <Fact label={t("fines.schedule")}>{workingWords(t, breach.violation, assessment)}</Fact>
        <Fact label={t("fines.source")}>
          {inspectionId ? (
            <RecordLink href={`${home}/inspections/${inspectionId}`}>
              {t("fines.fromInspection", { id: inspectionId })}
            </RecordLink>
          ) : caseId ? (
            <RecordLink href={`/surveillance/cases/${caseId}`}>{t("fines.fromCase", { id: caseId })}</RecordLink>
          ) : (
            t(fine.matter === null ? "fines.byOfficer" : "fines.automatic")
          )}
        </Fact>
        {assessment.sanction === "fine" && (
          <Fact label={t("fines.posted")}>
            {t(fine.settled ? "fines.wasPosted" : "fines.willBePosted", { date: formatDate(fine.date) })}
          </Fact>
        )}
        {fine.relieved !== "0.00" && (
          <Fact label={t("fines.left")}>
            <Money taka={fine.left} />
          </Fact>
        )}
      </Facts>
    </Card>
  );
}

function AppealCard({ fine: { appeal, reliefs, appealable, appealBy } }: { fine: Fine }) {
  const t = useTranslations("fines");
  const happenings = [
    ...(appeal ? [{ date: appeal.lodgedOn, title: t("appealLodged"), text: appeal.grounds }] : []),
    ...(appeal?.dismissedOn ? [{ date: appeal.dismissedOn, title: t("appealDismissed"), text: appeal.dismissal }] : []),
    ...reliefs.map(({ date, kind, amount, reason }) => ({
      date,
      title: t(`relieved.${kind}`, { amount: formatTaka(amount) }),
      text: reason,
    })),
  ].sort((a, b) => a.date.localeCompare(b.date));
  return (
    <Card title={t("appealTitle")}>
      <ol className="grid gap-3">
        {happenings.map(({ date, title, text }, place) => (
          <li key={place}>
            <p className="font-medium">
              {title} <span className="text-xs font-normal text-muted">{formatDate(date)}</span>
            </p>
            <Prose>{text}</Prose>
          </li>
        ))}
        {!appeal && (
          <li className="text-muted">{appealable ? t("mayAppeal", { date: formatDate(appealBy) }) : t("noAppeal")}</li>
        )}
      </ol>
    </Card>
  );
}

export function FinePage({ id }: { id: number }) {
  const t = useTranslations();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().compliance.fine.queryOptions({ id }, SLOW));
  return (
    <>
      <Loaded query={query}>
        {(fine) => (
          <>
            <PageHeader
              title={t(`violations.${fine.breach.violation}`)}
              intro={t("fines.heading", { id, name: fine.memberName, date: formatDate(fine.date) })}
              actions={<Actions fine={fine} show={show} />}
            />
            {fine.reliefWaiting && (
              <WaitingNotice queue="/compliance/approvals">{t("fines.reliefWaiting")}</WaitingNotice>
            )}
            <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
              <Particulars fine={fine} />
              <AppealCard fine={fine} />
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
