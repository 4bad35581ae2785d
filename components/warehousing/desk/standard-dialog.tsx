"use client";

import { Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray, type Control } from "react-hook-form";
import { z } from "zod";
import { standardSchema } from "@/server/core/delivery/warehousing/grade.schema";
import type { ApiOutputs } from "../../api/client";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { CheckField, TextField } from "../../ui/form";
import { blankAsNull, typedDecimal, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useCommand } from "./use-command";

export type Delivered = ApiOutputs["warehousing"]["standards"][number];

const MOST_PARAMETERS = 20;

const standardForm = z
  .object({
    ...{ id: z.string(), unit: z.string(), coldStorage: z.boolean() },
    ...{ lotQuantity: typedDecimal, tolerancePercent: typedDecimal, lotTonnes: typedDecimal },
    ...{ validityDays: typedWhole, lifeDays: typedWhole },
    parameters: z.array(
      z.object({
        ...{ name: z.string(), least: blankAsNull(typedDecimal), most: blankAsNull(typedDecimal) },
        ...{ basis: typedDecimal, percentPerPoint: typedDecimal, earnsPremium: z.boolean() },
      }),
    ),
  })
  .pipe(standardSchema);
type Typed = z.input<typeof standardForm>;

const NEW_PARAMETER = { name: "", least: "", most: "", basis: "", percentPerPoint: "0", earnsPremium: false };

function typedFrom({ commodity: id, contract, standard }: Delivered): Typed {
  if (!standard) {
    const blank = { tolerancePercent: "", lotTonnes: "", validityDays: "", lifeDays: "", coldStorage: false };
    return { id, unit: contract?.unit ?? "", lotQuantity: contract?.size ?? "", ...blank, parameters: [NEW_PARAMETER] };
  }
  return {
    ...standard,
    validityDays: String(standard.validityDays),
    lifeDays: String(standard.lifeDays),
    parameters: standard.parameters.map((one) => ({ ...one, least: one.least ?? "", most: one.most ?? "" })),
  };
}

function Parameters({ control }: { control: Control<Typed, unknown, z.output<typeof standardForm>> }) {
  const t = useTranslations("warehousing.standards");
  const { fields, append, remove } = useFieldArray({ control, name: "parameters" });
  return (
    <>
      {fields.map(({ id }, index) => (
        <fieldset key={id} className="grid min-w-0 grid-cols-2 gap-3 rounded-lg border p-3 sm:grid-cols-6">
          <legend className="px-1 font-semibold">{t("numbered", { number: index + 1 })}</legend>
          <TextField
            control={control}
            name={`parameters.${index}.name`}
            label={t("parameter")}
            className="col-span-2"
          />
          {(["least", "most", "basis", "percentPerPoint"] as const).map((name) => (
            <TextField key={name} control={control} name={`parameters.${index}.${name}`} label={t(name)} />
          ))}
          <div className="col-span-full flex items-center justify-between gap-3">
            <CheckField control={control} name={`parameters.${index}.earnsPremium`} label={t("earnsPremium")} />
            {fields.length > 1 && (
              <Button tone="quiet" size="small" onClick={() => remove(index)}>
                <Trash2 aria-hidden />
                {t("remove")}
              </Button>
            )}
          </div>
        </fieldset>
      ))}
      <p className="text-xs text-muted">{t("parametersHint")}</p>
      {fields.length < MOST_PARAMETERS && (
        <Button size="small" className="justify-self-start" onClick={() => append(NEW_PARAMETER)}>
          <Plus aria-hidden />
          {t("add")}
        </Button>
      )}
    </>
  );
}

export function StandardDialog({ delivered, onClose }: { delivered: Delivered; onClose: () => void }) {
  const t = useTranslations("warehousing");
  const typed = typedFrom(delivered);
  const { control, handleSubmit } = useTypedForm(standardForm, typed);
  const request = useCommand(handleSubmit, (standard) => ({ type: "delivery.set-standard", standard }), onClose);
  return (
    <FormDialog
      {...request}
      wide="very"
      title={t("requests.standard.title", { name: delivered.name })}
      description={t("standards.material")}
    >
      <div className="grid gap-4 sm:grid-cols-3">
        {(["lotQuantity", "tolerancePercent", "lotTonnes", "validityDays", "lifeDays"] as const).map((name) => (
          <TextField
            key={name}
            {...{ control, name }}
            label={t(`standards.${name}`, { unit: typed.unit })}
            inputMode="decimal"
          />
        ))}
        <CheckField control={control} name="coldStorage" label={t("standards.coldStorage")} className="self-center" />
      </div>
      <Parameters control={control} />
    </FormDialog>
  );
}
