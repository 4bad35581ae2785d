"use client";

// Owners' visits under Form 13.
import { useTranslations } from "next-intl";
import Link from "next/link";
import { z } from "zod";
import { dateField, reasonField, timeField } from "@/server/core/formats/fields";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useFormsHome } from "../forms/start";
import { useDates } from "../messages/dates";
import { SLOW_MS } from "../risk/pace";
import { useCan } from "../shell/session";
import { useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField, TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { typedDate, typedTime } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { DueDate } from "./standing";

type Inspection = ApiOutputs["provider"]["inspections"]["rows"][number];

interface VisitProps {
  inspection: Inspection;
  onClose: () => void;
}

const visitForm = z.object({ date: typedDate.pipe(dateField), time: typedTime.pipe(timeField) });

function ScheduleDialog({ inspection: { id, owner, visitOn, visitTime, scheduleBy }, onClose }: VisitProps) {
  const t = useTranslations("warehousing.inspections");
  const { formatDate } = useDates();
  const { scheduleInspection } = useApiClient().provider;
  const { control, handleSubmit } = useTypedForm(visitForm, {
    date: formatDate(visitOn ?? scheduleBy),
    time: visitTime ?? "",
  });
  const sender = useAct(
    (visit: z.output<typeof visitForm>) => scheduleInspection.mutate({ id, ...visit }),
    onClose,
    t("fixed"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("scheduleTitle", { owner })}
      description={t("told")}
      action={t("schedule")}
      onSubmit={handleSubmit(sender.send)}
    >
      <TextField control={control} name="date" label={t("date")} />
      <TextField control={control} name="time" label={t("time")} placeholder="11:00" />
    </FormDialog>
  );
}

const bookForm = z.object({ note: reasonField });

function CompleteDialog({ inspection: { id, owner, visitor, identity }, onClose }: VisitProps) {
  const t = useTranslations("warehousing.inspections");
  const { completeInspection } = useApiClient().provider;
  const { control, handleSubmit } = useTypedForm(bookForm, { note: "" });
  const sender = useAct((note: string) => completeInspection.mutate({ id, note }), onClose, t("recorded"));
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("completeTitle", { owner })}
      description={`${t("mustShow", { visitor, identity })} ${t("told")}`}
      action={t("complete")}
      onSubmit={handleSubmit(({ note }) => sender.send(note))}
    >
      <LongTextField control={control} name="note" label={t("note")} />
    </FormDialog>
  );
}

export function Inspections({ provider, today }: { provider: string; today: string }) {
  const t = useTranslations("warehousing.inspections");
  const { formatDate } = useDates();
  const [{ inspections }, home, works] = [useApiClient().provider, useFormsHome(), useCan("warehouse.work")];
  const [dialog, show] = useDialog();
  function stateOf({ completedOn, visitOn, visitTime, note }: Inspection): string {
    if (completedOn) return t("doneOn", { date: formatDate(completedOn), note });
    return visitOn ? t("fixedFor", { date: formatDate(visitOn), time: visitTime ?? "" }) : t("toFixBy");
  }
  const button = (Dialog: typeof ScheduleDialog, inspection: Inspection, label: string) => (
    <Button size="small" onClick={() => show((close) => <Dialog inspection={inspection} onClose={close} />)}>
      {label}
    </Button>
  );
  const columns: Column<Inspection, "date">[] = [
    {
      header: t("owner"),
      prose: true,
      text: (row) => row.owner,
      cell: ({ id, owner, lots, warehouse }) => (
        <>
          <Link href={`${home}/forms/${id}`} prefetch={false} className="link">
            {owner}
          </Link>
          <span className="block text-xs text-muted">{t("goods", { lots, warehouse })}</span>
        </>
      ),
    },
    { header: t("visitor"), prose: true, secondary: true, text: (row) => `${row.visitor} (${row.identity})` },
    {
      header: t("state"),
      prose: true,
      text: (row) => (row.visitOn ? stateOf(row) : `${stateOf(row)} ${formatDate(row.scheduleBy)}`),
      cell: (row) => (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <span>
            {stateOf(row)} {!row.visitOn && <DueDate date={row.scheduleBy} overdue={row.overdue} />}
          </span>
          {works && !row.completedOn && (
            <span className="flex flex-wrap gap-2">
              {button(ScheduleDialog, row, t(row.visitOn ? "move" : "schedule"))}
              {row.visitOn && row.visitOn <= today && button(CompleteDialog, row, t("complete"))}
            </span>
          )}
        </div>
      ),
    },
  ];
  return (
    <Card flush title={t("title")}>
      <ServerList
        label={t("title")}
        queryKey={["inspections", provider]}
        load={(input: ListInput<"date">) => inspections.query({ ...input, provider })}
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("empty")}
        searchable={false}
        pageSize={5}
        refreshMs={SLOW_MS}
      />
      {dialog}
    </Card>
  );
}
