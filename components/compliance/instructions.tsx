"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, reasonField } from "@/server/core/formats/fields";
import { dateOf, formatDate, formatInstant, timeOf } from "@/server/core/formats/time";
import { instructedStepSchema, instructionWaySchema } from "@/server/office/compliance/instruction.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { useAct, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { Loaded, Notice } from "../ui/states";
import { typedDate, typedTime } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { PaperLink, usePaper } from "./paper";
import { Prose } from "./parts";

type Instructed = ApiOutputs["instructions"]["order"];

const evidenceForm = z.object({
  step: instructedStepSchema,
  way: instructionWaySchema,
  date: typedDate.pipe(dateField),
  time: typedTime,
  reference: reasonField,
});

function EvidenceDialog({
  instructed: { order, steps, lacking },
  onClose,
}: {
  instructed: Instructed;
  onClose: () => void;
}) {
  const t = useTranslations("instructions");
  const { record } = useApiClient().instructions;
  const [paperField, sendPaper] = usePaper();
  const taken = instructedStepSchema.options.filter((step) =>
    steps.some(({ kind, by }) => kind === step && by !== null),
  );
  const step = lacking[0] ?? taken[0] ?? "accepted";
  const at = steps.findLast(({ kind }) => kind === step)?.at ?? order.enteredAt;
  const { control, handleSubmit } = useTypedForm(evidenceForm, {
    step,
    way: "telephone",
    date: formatDate(dateOf(at)),
    time: timeOf(at),
    reference: "",
  });
  const lost = useWatch({ control, name: "way" }) === "lost";
  const sender = useAct(
    async (fields: z.output<typeof evidenceForm>, key) =>
      record.mutate({ orderId: order.id, ...fields, paper: await sendPaper(), key }),
    onClose,
    t("recorded"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("record")}
      action={t("keep")}
      description={t("recordIntro", { id: order.id, name: order.accountName })}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <SelectField
        control={control}
        name="step"
        label={t("step")}
        choices={taken.map((value) => ({ value, label: t(`steps.${value}`) }))}
      />
      <SelectField
        control={control}
        name="way"
        label={t("way")}
        choices={instructionWaySchema.options.map((value) => ({ value, label: t(`ways.${value}`) }))}
      />
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="date" label={t("date")} />
        <TextField control={control} name="time" label={t("time")} />
      </div>
      <TextField
        control={control}
        name="reference"
        label={t(lost ? "whyLost" : "reference")}
        hint={!lost && t("referenceHint")}
      />
      {paperField}
    </FormDialog>
  );
}

function Evidence({ orderId, instruction }: { orderId: number; instruction: Instructed["instructions"][number] }) {
  const t = useTranslations("instructions");
  const client = useApiClient();
  const { step, way, reference, receivedAt, recordedAt, recordedBy, afterwards, paper } = instruction;
  return (
    <li className="px-4 py-2">
      <p className="font-medium">
        {t("line", { step: t(`steps.${step}`), way: t(`ways.${way}`) })}{" "}
        {afterwards && <Badge tint="warn">{t("afterwards")}</Badge>}
      </p>
      <Prose>{reference}</Prose>
      <p className="text-xs text-muted">
        {t("times", { given: formatInstant(receivedAt), at: formatInstant(recordedAt), name: recordedBy ?? "" })}
      </p>
      {paper && (
        <PaperLink name={paper.name} load={() => client.instructions.paper.query({ orderId, paper: paper.id })} />
      )}
    </li>
  );
}

/** Reg. 102(3): the evidence for a client's order, under its history. A broker's own order has none. */
export function OrderInstructions({ orderId }: { orderId: number }) {
  const t = useTranslations("instructions");
  const records = useCan("instructions.record");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().instructions.order.queryOptions({ orderId }));
  return (
    <Loaded query={query}>
      {(instructed) =>
        instructed.ofClient && (
          <section aria-label={t("title")} className="mt-4 grid gap-2">
            <div className="flex items-center justify-between gap-3">
              <h3 className="font-semibold">{t("title")}</h3>
              {records && instructed.steps.some(({ by }) => by !== null) && (
                <Button
                  size="small"
                  onClick={() => show((close) => <EvidenceDialog instructed={instructed} onClose={close} />)}
                >
                  {t("record")}
                </Button>
              )}
            </div>
            {instructed.lacking.length > 0 && (
              <Notice tint="warn">
                {t("lacks", { steps: instructed.lacking.map((step) => t(`steps.${step}`).toLowerCase()).join(", ") })}
              </Notice>
            )}
            <ul className="divide-y rounded-md border empty:hidden">
              {instructed.instructions.map((instruction) => (
                <Evidence key={instruction.id} orderId={orderId} instruction={instruction} />
              ))}
            </ul>
            {dialog}
          </section>
        )
      }
    </Loaded>
  );
}
