"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../api/client";
import { Prose } from "../compliance/parts";
import { useCan } from "../shell/session";
import { ConfirmDialog, useDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { ConstitutionDialog, SeatDialog, type Committee } from "./committee-dialogs";
import { MeetingCard } from "./meeting-card";
import { CallDialog } from "./meeting-dialogs";

function Members({ committee, show }: { committee: Committee; show: ShowDialog }) {
  const t = useTranslations("committees");
  const [{ step }, manages] = [useApiClient().committees, useCan("compliance.manage")];
  const unseat = (person: number, name: string) =>
    show((close) => (
      <ConfirmDialog
        title={t("unseat")}
        description={t("unseatIntro", { name })}
        action={t("unseat")}
        tone="danger"
        call={(key) => step.mutate({ id: committee.id, step: "unseat", person, key })}
        onClose={close}
      />
    ));
  const seat = manages && (
    <Button size="small" onClick={() => show((close) => <SeatDialog committee={committee} onClose={close} />)}>
      {t("seat")}
    </Button>
  );
  return (
    <Card flush title={t("members")} actions={seat}>
      {committee.members.length === 0 && <Empty>{t("noMembers")}</Empty>}
      <ul className="divide-y">
        {committee.members.map(({ id, name, organisation, sector, leftOn }) => (
          <li key={id} className="flex items-center justify-between gap-3 px-4 py-2">
            <p className="min-w-0 wrap-anywhere">
              <span className={leftOn ? "block text-muted" : "block font-medium"}>{name}</span>
              <span className="text-xs text-muted">
                {[organisation, t(`sectors.${sector}`), leftOn && t("left", { date: formatDate(leftOn) })]
                  .filter(Boolean)
                  .join(" · ")}
              </span>
            </p>
            {manages && !leftOn && (
              <Button size="tiny" tone="quiet" onClick={() => unseat(id, name)}>
                {t("unseat")}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function CommitteePage({ id }: { id: number }) {
  const t = useTranslations("committees");
  const manages = useCan("compliance.manage");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().committees.get.queryOptions({ id }));
  const actionsFor = (committee: Committee) => (
    <>
      <Button onClick={() => show((close) => <ConstitutionDialog committee={committee} onClose={close} />)}>
        {t("change")}
      </Button>
      <Button tone="primary" onClick={() => show((close) => <CallDialog committee={committee} onClose={close} />)}>
        {t("call")}
      </Button>
    </>
  );
  return (
    <>
      <Loaded query={query}>
        {(committee) => (
          <>
            <PageHeader
              title={committee.name}
              intro={t("heading", {
                commodities: committee.commodities.join(", "),
                date: formatDate(committee.constitutedOn),
              })}
              actions={manages && actionsFor(committee)}
            />
            {committee.missing.length > 0 && (
              <Notice tint="warn">
                {t("unbalanced", { sectors: committee.missing.map((sector) => t(`sectors.${sector}`)).join("; ") })}
              </Notice>
            )}
            {!committee.reviewed && <Notice>{t("unreviewed")}</Notice>}
            <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
              <div className="grid min-w-0 gap-5">
                {committee.meetings.length === 0 && (
                  <Card flush>
                    <Empty>{t("noMeetings")}</Empty>
                  </Card>
                )}
                {committee.meetings.map((meeting) => (
                  <MeetingCard key={meeting.id} {...{ committee, meeting, show }} />
                ))}
              </div>
              <div className="grid min-w-0 gap-5">
                <Members committee={committee} show={show} />
                <Card title={t("terms")}>
                  <Prose>{committee.terms}</Prose>
                </Card>
              </div>
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
