"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient } from "../api/client";
import { Prose } from "../compliance/parts";
import { useCan } from "../shell/session";
import { ConfirmDialog, type ShowDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import type { Committee } from "./committee-dialogs";
import { MinutesDialog, RecommendationDialog, RulingDialog, type Meeting } from "./meeting-dialogs";

interface Props {
  committee: Committee;
  meeting: Meeting;
  show: ShowDialog;
}

const namesOf = ({ members }: Committee, ids: (number | null)[]) =>
  members.flatMap(({ id, name }) => (ids.includes(id) ? name : [])).join(", ");

function Recommendations({ committee, meeting, show }: Props) {
  const t = useTranslations("committees");
  const manages = useCan("compliance.manage");
  return meeting.recommendations.map((recommendation) => {
    const { id, commodity, matter, favourable, text, recused, decision, reason, decidedOn, commissionReference } =
      recommendation;
    return (
      <div key={id} className="grid gap-1 rounded-md border p-3">
        <div className="flex flex-wrap items-center gap-2">
          <h3 className="font-medium">{t("about", { commodity, matter: t(`matters.${matter}`) })}</h3>
          <Badge tint={favourable ? "good" : "bad"}>{t(favourable ? "favourable" : "unfavourable")}</Badge>
          <span className="ml-auto">
            {decision === null && manages ? (
              <Button
                size="small"
                tone="primary"
                onClick={() => show((close) => <RulingDialog {...{ committee, recommendation }} onClose={close} />)}
              >
                {t("rule")}
              </Button>
            ) : (
              <Badge tint={decision ? "info" : "warn"}>{decision ? t(`verdicts.${decision}`) : t("undecided")}</Badge>
            )}
          </span>
        </div>
        <Prose>{text}</Prose>
        {recused.length > 0 && (
          <p className="text-xs text-muted">{t("recused", { names: namesOf(committee, recused) })}</p>
        )}
        {decidedOn && (
          <Prose className="text-xs text-muted">
            {t("decided", { date: formatDate(decidedOn), reason: reason ?? "", reference: commissionReference ?? "" })}
          </Prose>
        )}
      </div>
    );
  });
}

function Actions({ committee, meeting, show }: Props) {
  const t = useTranslations("committees");
  const { step } = useApiClient().committees;
  const callingOff = (close: () => void) => (
    <ConfirmDialog
      title={t("callOff")}
      description={t("meetingOn", { date: formatDate(meeting.date) })}
      action={t("callOff")}
      tone="danger"
      call={(key) => step.mutate({ id: committee.id, step: "call-off", meeting: meeting.id, key })}
      onClose={close}
    />
  );
  if (meeting.minutes !== null) {
    return (
      meeting.quorate && (
        <Button
          size="small"
          onClick={() => show((close) => <RecommendationDialog {...{ committee, meeting }} onClose={close} />)}
        >
          {t("recommend")}
        </Button>
      )
    );
  }
  return (
    <>
      <Button size="small" onClick={() => show(callingOff)}>
        {t("callOff")}
      </Button>
      {meeting.date <= committee.today && (
        <Button
          size="small"
          tone="primary"
          onClick={() => show((close) => <MinutesDialog {...{ committee, meeting }} onClose={close} />)}
        >
          {t("minute")}
        </Button>
      )}
    </>
  );
}

export function MeetingCard(props: Props) {
  const t = useTranslations("committees");
  const { committee, meeting } = props;
  const { date, agenda, agendaPublic, performanceReview, minutes, quorate, present, seats, attendees, chairId } =
    meeting;
  const part = (label: string, text: string | null) =>
    text && (
      <div>
        <p className="text-xs font-medium text-muted">{label}</p>
        <Prose>{text}</Prose>
      </div>
    );
  return (
    <Card
      title={t("meetingOn", { date: formatDate(date) })}
      actions={useCan("compliance.manage") && <Actions {...props} />}
    >
      <div className="grid gap-3">
        <p className="flex flex-wrap gap-2">
          {minutes === null ? (
            <Badge tint="info">{t("notHeld")}</Badge>
          ) : (
            <Badge tint={quorate ? "good" : "bad"}>
              {t(quorate ? "quorate" : "inquorate", { present: present ?? 0, seats: seats ?? 0 })}
            </Badge>
          )}
          {agendaPublic && <Badge>{t("agendaPublished")}</Badge>}
          {performanceReview && <Badge>{t("review")}</Badge>}
        </p>
        {part(t("agenda"), agenda)}
        {part(t("chair"), namesOf(committee, [chairId]))}
        {part(t("present"), namesOf(committee, attendees))}
        {part(t("minutes"), minutes)}
        <Recommendations {...props} />
      </div>
    </Card>
  );
}
