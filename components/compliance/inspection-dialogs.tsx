"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, textField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { longTextField } from "@/server/office/compliance/fines.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { sanctionWords } from "../messages/fine-words";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, TextField } from "../ui/form";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { usePaper } from "./paper";

export type Inspection = ApiOutputs["compliance"]["inspection"];

interface Props {
  inspection: Inspection;
  onClose: () => void;
}

const noticeForm = z.object({ date: typedDate.pipe(dateField) });

export function NoticeDialog({ inspection: { id, visitOn, memberName }, onClose }: Props) {
  const t = useTranslations("brokerInspections");
  const { stepInspection } = useApiClient().compliance;
  const { control, handleSubmit } = useTypedForm(noticeForm, { date: formatDate(visitOn) });
  const sender = useAct(
    (date: string, key) => stepInspection.mutate({ id, step: "notify", date, key }),
    onClose,
    t("notified"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("notify")}
      action={t("notify")}
      description={t("notifyIntro", { name: memberName })}
      onSubmit={handleSubmit(({ date }) => sender.send(date))}
    >
      <TextField control={control} name="date" label={t("visitOn")} />
    </FormDialog>
  );
}

const replyForm = z.object({
  note: longTextField,
  findings: z.array(z.object({ id: z.number(), note: textField(2000) })),
});

export function ReplyDialog({ inspection: { id, findings }, onClose }: Props) {
  const t = useTranslations();
  const { replyToInspection } = useApiClient().compliance;
  const [paperField, sendPaper] = usePaper();
  const { control, handleSubmit } = useTypedForm(replyForm, {
    note: "",
    findings: findings.map((finding) => ({ id: finding.id, note: "" })),
  });
  const sender = useAct(
    async (reply: z.output<typeof replyForm>, key) =>
      replyToInspection.mutate({ id, ...reply, paper: await sendPaper(), key }),
    onClose,
    t("brokerInspections.replied"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      wide
      title={t("brokerInspections.reply")}
      action={t("brokerInspections.sendReply")}
      description={t("brokerInspections.replyIntro")}
      onSubmit={handleSubmit((reply) => sender.send(reply))}
    >
      {findings.map(({ id: finding, breach }, place) => (
        <LongTextField
          key={finding}
          optional
          control={control}
          name={`findings.${place}.note`}
          label={t(`violations.${breach.violation}`)}
          hint={breach.grounds}
          rows={2}
        />
      ))}
      <LongTextField control={control} name="note" label={t("brokerInspections.generalReply")} />
      {paperField}
    </FormDialog>
  );
}

const closingForm = z.object({
  note: longTextField,
  findings: z.array(z.object({ id: z.number(), upheld: z.boolean() })),
});

export function ClosingDialog({ inspection: { id, findings }, onClose }: Props) {
  const t = useTranslations();
  const { closeInspection } = useApiClient().compliance;
  const { control, handleSubmit } = useTypedForm(closingForm, {
    note: "",
    findings: findings.map((finding) => ({ id: finding.id, upheld: true })),
  });
  const anyStands = useWatch({ control, name: "findings" }).some(({ upheld }) => upheld);
  const sender = useAct(
    ({ note, findings: ticked }: z.output<typeof closingForm>, key) =>
      closeInspection.mutate({
        id,
        note,
        upheld: ticked.flatMap((finding) => (finding.upheld ? finding.id : [])),
        key,
      }),
    onClose,
    t(anyStands ? "ui.sentForApproval" : "brokerInspections.closed"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      wide
      title={t("brokerInspections.close")}
      action={t(anyStands ? "approvals.send" : "brokerInspections.close")}
      description={t("brokerInspections.closeIntro")}
      onSubmit={handleSubmit((closing) => sender.send(closing))}
    >
      {findings.map(({ id: finding, breach, assessment, reply }, place) => (
        <CheckField
          key={finding}
          control={control}
          name={`findings.${place}.upheld`}
          label={t("brokerInspections.drawing", {
            name: t(`violations.${breach.violation}`),
            action: assessment ? sanctionWords(t, assessment) : "",
          })}
          hint={reply && t("brokerInspections.theirReply", { reply })}
        />
      ))}
      <LongTextField control={control} name="note" label={t("brokerInspections.conclusion")} />
    </FormDialog>
  );
}
