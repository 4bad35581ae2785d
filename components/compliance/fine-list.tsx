"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { groundsWords, sanctionWords } from "../messages/fine-words";
import { SLOW_MS } from "../risk/pace";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button, ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { BreachDialog } from "./breach-dialog";
import { useFocus } from "./focus";
import { useComplianceHome } from "./home";
import { MemberFilter } from "./members";
import { RecordLink } from "./parts";

type Fine = ApiOutputs["compliance"]["fines"]["rows"][number];
type Sort = "id" | "paisa";

const STANDINGS = { reversed: "good", appealed: "warn", waived: "good", reduced: "info", stands: "neutral" } as const;

function standingOf({ reversed, appealed, relieved, left }: Fine): keyof typeof STANDINGS {
  if (reversed) return "reversed";
  if (appealed) return "appealed";
  return relieved === "0.00" ? "stands" : left === "0.00" ? "waived" : "reduced";
}

export function FineBadge({ fine }: { fine: Fine }) {
  const t = useTranslations("fines.standings");
  return <Badge tint={STANDINGS[standingOf(fine)]}>{t(standingOf(fine))}</Badge>;
}

function useColumns(): Column<Fine, Sort>[] {
  const t = useTranslations();
  const [home, exchange] = [useComplianceHome(), useCan("compliance.oversee")];
  const nameOf = (fine: Fine) => t(`violations.${fine.breach.violation}`);
  return [
    { header: t("compliance.number"), sort: "id", secondary: true, text: (fine) => fine.id },
    { header: t("compliance.date"), secondary: true, text: (fine) => formatDate(fine.date) },
    ...(exchange ? [{ header: t("compliance.member"), prose: true, text: (fine: Fine) => fine.memberName }] : []),
    {
      header: t("fines.violation"),
      prose: true,
      text: nameOf,
      cell: (fine) => <RecordLink href={`${home}/fines/${fine.id}`}>{nameOf(fine)}</RecordLink>,
    },
    { header: t("fines.grounds"), exportOnly: true, text: (fine) => groundsWords(t, fine) },
    {
      header: t("fines.source"),
      secondary: true,
      text: ({ matter, inspectionId, caseId }) =>
        inspectionId
          ? t("fines.fromInspection", { id: inspectionId })
          : caseId
            ? t("fines.fromCase", { id: caseId })
            : t(matter === null ? "fines.byOfficer" : "fines.automatic"),
    },
    { header: t("fines.action"), exportOnly: true, text: (fine) => t(`fines.sanctions.${fine.assessment.sanction}`) },
    {
      header: t("fines.fine"),
      sort: "paisa",
      numeric: true,
      text: (fine) => fine.assessment.amount,
      cell: (fine) => sanctionWords(t, fine.assessment),
    },
    { header: t("fines.givenBack"), exportOnly: true, numeric: true, text: (fine) => fine.relieved },
    {
      header: t("compliance.state"),
      text: (fine) => t(`fines.standings.${standingOf(fine)}`),
      cell: (fine) => <FineBadge fine={fine} />,
    },
  ];
}

export function FineList() {
  const t = useTranslations();
  const { compliance } = useApiClient();
  const [home, exchange, manages] = [useComplianceHome(), useCan("compliance.oversee"), useCan("compliance.manage")];
  const [dialog, open] = useDialog();
  const [member, setMember] = useState(useFocus().member ?? "");
  const [show, setShow] = useState<"all" | "appealed">("all");
  const shows = (["all", "appealed"] as const).map((value) => ({ value, label: t(`fines.shows.${value}`) }));
  const fining = (close: () => void) => (
    <BreachDialog
      title={t("fines.impose")}
      description={t("fines.imposeIntro")}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(breach, member, key) => compliance.requestFine.mutate({ ...breach, member, key })}
      onClose={close}
    />
  );
  const actions = (
    <>
      <ButtonLink href={`${home}/fines/schedule`}>{t("pages.fineSchedule")}</ButtonLink>
      {manages && (
        <Button tone="primary" onClick={() => open(fining)}>
          {t("fines.impose")}
        </Button>
      )}
    </>
  );
  return (
    <>
      <PageHeader title={t("pages.fines")} intro={t(exchange ? "fines.intro" : "fines.ownIntro")} actions={actions} />
      {exchange && <WaitingRequests queue="/compliance/approvals" kinds={["fine", "fine-relief"]} />}
      <Card flush>
        <ServerList
          label={t("pages.fines")}
          queryKey={["fines", member, show]}
          load={(input: ListInput<Sort>) => compliance.fines.query({ ...input, member: member || undefined, show })}
          columns={useColumns()}
          rowKey={(fine) => fine.id}
          empty={t(`fines.empty.${show}`)}
          refreshMs={SLOW_MS}
          tools={
            <>
              <Segments label={t("compliance.show")} choices={shows} value={show} onChange={setShow} />
              <MemberFilter value={member} onChange={setMember} />
            </>
          }
        />
      </Card>
      {dialog}
    </>
  );
}
