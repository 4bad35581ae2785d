"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import type { z } from "zod";
import { dateField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import {
  auditFieldsSchema,
  auditKindSchema,
  auditResultSchema,
  auditSchema,
} from "@/server/office/warehousing/audit.schema";
import { useApiClient } from "../../api/client";
import { useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { blankAsNull, typedDate } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import type { ProviderFile } from "../provider-file";

const auditForm = auditFieldsSchema
  .extend({
    warehouse: auditFieldsSchema.shape.warehouse.unwrap(),
    date: typedDate.pipe(dateField),
    correctBy: blankAsNull(typedDate.pipe(dateField)),
  })
  .transform((audit) => ({ ...audit, warehouse: audit.kind === "review" ? null : audit.warehouse }))
  .pipe(auditSchema);

export function AuditDialog({ file: { id, today, warehouses }, onClose }: { file: ProviderFile; onClose: () => void }) {
  const t = useTranslations("warehousing.audits");
  const { recordAudit } = useApiClient().warehousing;
  const { control, handleSubmit } = useTypedForm(auditForm, {
    ...{
      provider: id,
      warehouse: warehouses[0]?.id,
      date: formatDate(today),
      auditor: "",
      findings: "",
      correctBy: "",
    },
    kind: "independent",
    result: "satisfactory",
  });
  const [kind, result] = useWatch({ control, name: ["kind", "result"] });
  const sender = useAct(
    (audit: z.output<typeof auditForm>, key) => recordAudit.mutate({ audit, key }),
    onClose,
    t("recorded"),
  );
  const kinds = auditKindSchema.options.map((value) => ({ value, label: t(`kinds.${value}`) }));
  const results = auditResultSchema.options.map((value) => ({ value, label: t(`results.${value}`) }));
  const places = warehouses.map(({ id: value, name: label }) => ({ value, label }));
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("record")}
      description={t(kind === "independent" ? "published" : "private")}
      action={t("recordAction")}
      onSubmit={handleSubmit(sender.send)}
    >
      <SelectField control={control} name="kind" label={t("kind")} choices={kinds} />
      {kind !== "review" && <SelectField control={control} name="warehouse" label={t("warehouse")} choices={places} />}
      <TextField control={control} name="date" label={t("date")} />
      <TextField control={control} name="auditor" label={t("auditor")} />
      <SelectField control={control} name="result" label={t("result")} choices={results} />
      <LongTextField control={control} name="findings" label={t("findings")} optional={result === "satisfactory"} />
      <TextField control={control} name="correctBy" label={t("correctBy")} optional />
    </FormDialog>
  );
}
