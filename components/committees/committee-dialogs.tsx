"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { z } from "zod";
import { dateField, requiredTextField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { constitutionSchema, sectorSchema } from "@/server/office/committees/committee.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../ui/form";
import { typedDate } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

export type Committee = ApiOutputs["committees"]["get"];

const { name, terms, commodities } = constitutionSchema.shape;
const codes = z
  .string()
  .transform((text) => text.split(/[\s,;]+/).filter(Boolean))
  .transform((typed, context) => {
    const read = commodities.safeParse(typed);
    if (!read.success) context.addIssue({ code: "custom", message: typed.length === 0 ? "required" : "code" });
    return read.data ?? z.NEVER;
  });
const constitutionForm = z.object({ name, commodities: codes, terms });

interface ConstitutionProps {
  committee?: Committee;
  /** The codes that a new committee begins with. */
  suggested?: string[];
  onClose: () => void;
}

export function ConstitutionDialog({ committee, suggested = [], onClose }: ConstitutionProps) {
  const t = useTranslations("committees");
  const [{ constitute }, router] = [useApiClient().committees, useRouter()];
  const start = committee ?? { name: "", commodities: suggested, terms: t("usualTerms") };
  const { control, handleSubmit } = useTypedForm(constitutionForm, {
    name: start.name,
    commodities: start.commodities.join(", "),
    terms: start.terms,
  });
  const sender = useAct(async (fields: z.output<typeof constitutionForm>, key) => {
    router.push(`/compliance/committees/${(await constitute.mutate({ id: committee?.id, ...fields, key })).id}`);
  }, onClose);
  const title = t(committee ? "change" : "constitute");
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      wide
      action={committee ? t("save") : title}
      description={t("constituteIntro")}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <TextField control={control} name="name" label={t("name")} />
      <TextField control={control} name="commodities" label={t("commodities")} hint={t("commoditiesHint")} />
      <LongTextField control={control} name="terms" label={t("terms")} rows={7} />
    </FormDialog>
  );
}

const seatForm = z.object({
  name: requiredTextField(150),
  organisation: requiredTextField(200),
  sector: sectorSchema,
  date: typedDate.pipe(dateField),
  unconnected: z.boolean(),
});

export function SeatDialog({
  committee: { id, today, missing },
  onClose,
}: {
  committee: Committee;
  onClose: () => void;
}) {
  const t = useTranslations("committees");
  const { step } = useApiClient().committees;
  const start = {
    name: "",
    organisation: "",
    sector: missing[0] ?? "value-chain",
    date: formatDate(today),
    unconnected: false,
  };
  const { control, handleSubmit, formState } = useTypedForm(
    seatForm.refine(({ unconnected }) => unconnected, { path: ["unconnected"] }),
    start,
  );
  const sender = useAct(
    (fields: z.output<typeof seatForm>, key) => step.mutate({ id, step: "seat", ...fields, unconnected: true, key }),
    onClose,
    t("seated"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("seat")}
      action={t("seat")}
      description={t("seatIntro")}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
    >
      <TextField control={control} name="name" label={t("name")} />
      <TextField control={control} name="organisation" label={t("organisation")} />
      <SelectField
        control={control}
        name="sector"
        label={t("sector")}
        choices={sectorSchema.options.map((value) => ({ value, label: t(`sectors.${value}`) }))}
      />
      <TextField control={control} name="date" label={t("joinedOn")} />
      <CheckField
        control={control}
        name="unconnected"
        label={t("unconnected")}
        hint={
          formState.errors.unconnected && (
            <span role="alert" className="text-down">
              {t("mustBeUnconnected")}
            </span>
          )
        }
      />
    </FormDialog>
  );
}
