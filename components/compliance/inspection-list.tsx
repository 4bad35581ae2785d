"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { z } from "zod";
import { dateField, reasonField } from "@/server/core/formats/fields";
import { addDays, addMonths, formatDate } from "@/server/core/formats/time";
import type { InspectionStatus } from "@/server/office/compliance/inspection.schema";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useBusinessDate } from "../market/live-market";
import { SLOW_MS } from "../risk/pace";
import { useCan } from "../shell/session";
import { useAct, useDialog } from "../ui/asking";
import { Badge, type Tint } from "../ui/badge";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useComplianceHome } from "./home";
import { MemberFilter, useMemberChoices } from "./members";
import { RecordLink } from "./parts";

type Row = ApiOutputs["compliance"]["inspections"]["rows"][number];
type Sort = "visitOn" | "id";

const TINTS: Record<InspectionStatus, Tint> = {
  planned: "neutral",
  notified: "info",
  reported: "warn",
  replied: "info",
  closing: "info",
  closed: "good",
  cancelled: "neutral",
};

export function InspectionBadge({ status }: { status: InspectionStatus }) {
  const t = useTranslations("brokerInspections.statuses");
  return <Badge tint={TINTS[status]}>{t(status)}</Badge>;
}

const date = typedDate.pipe(dateField);
const planForm = z
  .object({ member: z.string().min(1, "choice"), scope: reasonField, from: date, to: date, date })
  .refine(({ from, to }) => from <= to, { path: ["to"], error: "before-start" });

function PlanDialog({ today, onClose }: { today: string; onClose: () => void }) {
  const t = useTranslations();
  const [{ planInspection }, router] = [useApiClient().compliance, useRouter()];
  const period = { from: formatDate(addMonths(today, -12)), to: formatDate(addDays(today, -1)) };
  const { control, handleSubmit } = useTypedForm(planForm, { member: "", scope: "", ...period, date: "" });
  const sender = useAct(async (plan: z.output<typeof planForm>, key) => {
    router.push(`/compliance/inspections/${(await planInspection.mutate({ ...plan, key })).id}`);
  }, onClose);
  const title = t("brokerInspections.plan");
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      action={title}
      description={t("brokerInspections.planIntro")}
      onSubmit={handleSubmit((plan) => sender.send(plan))}
    >
      <SelectField
        control={control}
        name="member"
        label={t("compliance.member")}
        choices={useMemberChoices(t("compliance.chooseMember"))}
      />
      <LongTextField control={control} name="scope" label={t("brokerInspections.scope")} rows={2} />
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="from" label={t("brokerInspections.recordsFrom")} />
        <TextField control={control} name="to" label={t("brokerInspections.recordsTo")} />
      </div>
      <TextField
        control={control}
        name="date"
        label={t("brokerInspections.visitOn")}
        placeholder={t("ui.datePlaceholder")}
      />
    </FormDialog>
  );
}

export function InspectionList() {
  const t = useTranslations();
  const { inspections } = useApiClient().compliance;
  const [home, exchange, manages, today] = [
    useComplianceHome(),
    useCan("compliance.oversee"),
    useCan("compliance.manage"),
    useBusinessDate(),
  ];
  const [dialog, show] = useDialog();
  const [member, setMember] = useState("");
  const plan = manages && today && (
    <Button tone="primary" onClick={() => show((close) => <PlanDialog today={today} onClose={close} />)}>
      {t("brokerInspections.plan")}
    </Button>
  );
  return (
    <>
      <PageHeader
        title={t("pages.inspections")}
        intro={t(exchange ? "brokerInspections.intro" : "brokerInspections.ownIntro")}
        actions={plan}
      />
      <Card flush>
        <ServerList<Row, Sort>
          label={t("pages.inspections")}
          queryKey={["broker-inspections", member]}
          load={(input: ListInput<Sort>) => inspections.query({ ...input, member: member || undefined })}
          rowKey={(row) => row.id}
          empty={t("brokerInspections.empty")}
          refreshMs={SLOW_MS}
          tools={<MemberFilter value={member} onChange={setMember} />}
          columns={[
            { header: t("compliance.number"), sort: "id", secondary: true, text: (row) => row.id },
            { header: t("compliance.member"), prose: true, exportOnly: !exchange, text: (row) => row.memberName },
            {
              header: t("brokerInspections.scope"),
              prose: true,
              text: (row) => row.scope,
              cell: (row) => <RecordLink href={`${home}/inspections/${row.id}`}>{row.scope}</RecordLink>,
            },
            { header: t("brokerInspections.visitOn"), sort: "visitOn", text: (row) => formatDate(row.visitOn) },
            { header: t("brokerInspections.inspector"), secondary: true, text: (row) => row.inspector },
            {
              header: t("compliance.state"),
              text: (row) => t(`brokerInspections.statuses.${row.status}`),
              cell: (row) => <InspectionBadge status={row.status} />,
            },
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}
