"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { FormProvider, useWatch } from "react-hook-form";
import { z } from "zod";
import { dateField, textField } from "@/server/core/formats/fields";
import { addDays, formatDate } from "@/server/core/formats/time";
import { PATTERNS, patternSchema } from "@/server/core/surveillance/finding.schema";
import { thresholdNameSchema } from "@/server/core/surveillance/thresholds.schema";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { HOME, type Status } from "./status";
import { asTyped, ThresholdFields, thresholdsIn, typedThresholds } from "./threshold-fields";
import { patternsWith } from "./threshold-text";

const USUAL_DAYS_BACK = 7;

const day = typedDate.pipe(dateField);
const runForm = z
  .object({ ...typedThresholds, fromDate: day, toDate: day, note: textField(200), shown: patternSchema })
  .refine(({ fromDate, toDate }) => fromDate <= toDate, { path: ["toDate"], error: "before-start" });

export function RunDialog({
  status: { thresholds, date, firstDate },
  onClose,
}: {
  status: Status;
  onClose: () => void;
}) {
  const t = useTranslations("detection.runs");
  const patterns = useTranslations("findings.patterns");
  const router = useRouter();
  const { startRun } = useApiClient().detection;
  const weekAgo = addDays(date, -USUAL_DAYS_BACK);
  const form = useTypedForm(runForm, {
    ...asTyped(thresholds),
    fromDate: formatDate(weekAgo > firstDate ? weekAgo : firstDate),
    toDate: formatDate(date),
    note: "",
    shown: PATTERNS[0],
  });
  const { control } = form;
  const shown = useWatch({ control, name: "shown" });
  const sender = useSend(
    ({ fromDate, toDate, note, ...typed }: z.output<typeof runForm>, key) =>
      startRun.mutate({ fromDate, toDate, note, thresholds: thresholdsIn(typed), key }),
    { once: true, onDone: ({ id }) => router.push(`${HOME}/runs/${id}`) },
  );
  const submit = form.handleSubmit(
    (typed) => sender.send(typed),
    // A wrong figure may be under a pattern that is not shown.
    ({ figures }) => {
      const wrong = thresholdNameSchema.options.find((name) => figures?.[name]);
      const [first = shown, ...others] = wrong ? patternsWith(wrong) : [];
      if (!others.includes(shown)) form.setValue("shown", first);
    },
  );
  return (
    <FormDialog
      wide
      title={t("start")}
      description={t("effect")}
      action={t("begin")}
      onSubmit={submit}
      {...{ sender, onClose }}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField control={control} name="fromDate" label={t("from")} />
        <TextField control={control} name="toDate" label={t("to")} />
        <TextField control={control} name="note" label={t("note")} optional />
        <SelectField
          control={control}
          name="shown"
          label={t("pattern")}
          choices={PATTERNS.map((value) => ({ value, label: patterns(value) }))}
        />
      </div>
      <FormProvider {...form}>
        <ThresholdFields pattern={shown} />
      </FormProvider>
    </FormDialog>
  );
}
