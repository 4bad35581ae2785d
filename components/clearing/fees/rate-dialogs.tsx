"use client";

import { Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { NO_CHARGES, tariffSchema } from "@/server/core/clearing/charges.schema";
import { liquiditySchemeSchema } from "@/server/core/clearing/funds/funds.schema";
import { addDays, formatDate } from "@/server/core/formats/time";
import { useMarketState } from "../../market/live-market";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField, type Choice } from "../../ui/form";
import { typedDate, typedDecimal, typedLots } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { typedAmount, useCommand } from "../use-command";
import { RATE_NAMES } from "./rate-lines";
import type { Rates } from "./rates";

type Props = { rates: Rates; onClose: () => void };

function useCommodityChoices(): Choice[] {
  const contracts = useMarketState((state) => state.market?.contracts) ?? [];
  return [...new Set(contracts.map(({ commodity }) => commodity))].map((value) => ({ value, label: value }));
}

const charges = { futuresChargePercent: typedDecimal, optionsChargePercent: typedDecimal };
const tariffForm = z
  .object({
    from: typedDate,
    ...charges,
    commodities: z.array(z.object({ commodity: z.string(), ...charges })),
    futuresTaxPercent: typedDecimal,
    optionsTaxPercent: typedDecimal,
    exerciseTaxPercent: typedDecimal,
    deliveryTaxPercent: typedDecimal,
    vatPercent: typedDecimal,
  })
  .pipe(tariffSchema);

export function TariffDialog({ rates, onClose }: Props) {
  const t = useTranslations("rates");
  const choices = useCommodityChoices();
  const latest = rates.tariffs.at(-1) ?? NO_CHARGES;
  const { control, handleSubmit } = useTypedForm(tariffForm, { ...latest, from: formatDate(addDays(rates.date, 1)) });
  const { fields, append, remove } = useFieldArray({ control, name: "commodities" });
  const request = useCommand(handleSubmit, (tariff) => ({ type: "clearing.set-tariff", tariff }), onClose);
  const label = (name: (typeof RATE_NAMES)[number]) => t("inPercent", { label: t(`names.${name}`) });
  const unused = choices.find(({ value }) => fields.every(({ commodity }) => commodity !== value));
  const { futuresChargePercent, optionsChargePercent } = latest;
  return (
    <FormDialog {...request} wide title={t("new")} description={t("effect")}>
      <TextField control={control} name="from" label={t("inForceFrom")} className="sm:w-1/2 sm:pr-2" />
      <div className="grid gap-4 sm:grid-cols-2">
        {RATE_NAMES.map((name) => (
          <TextField key={name} control={control} name={name} label={label(name)} inputMode="decimal" />
        ))}
      </div>
      {fields.map(({ id }, index) => (
        <div key={id} className="grid items-end gap-3 sm:grid-cols-[1fr_1fr_1fr_auto]">
          <SelectField
            control={control}
            name={`commodities.${index}.commodity`}
            label={t("commodity")}
            choices={choices}
          />
          <TextField
            control={control}
            name={`commodities.${index}.futuresChargePercent`}
            label={t("itsFutures")}
            inputMode="decimal"
          />
          <TextField
            control={control}
            name={`commodities.${index}.optionsChargePercent`}
            label={t("itsOptions")}
            inputMode="decimal"
          />
          <Button tone="quiet" aria-label={t("remove")} onClick={() => remove(index)}>
            <Trash2 aria-hidden />
          </Button>
        </div>
      ))}
      {unused && (
        <Button
          className="justify-self-start"
          onClick={() => append({ commodity: unused.value, futuresChargePercent, optionsChargePercent })}
        >
          <Plus aria-hidden />
          {t("addCommodity")}
        </Button>
      )}
    </FormDialog>
  );
}

const schemeForm = liquiditySchemeSchema.extend({
  from: typedDate,
  until: typedDate,
  perLot: typedAmount,
  minimumLots: typedLots,
  dailyCap: typedAmount,
});

export function SchemeDialog({ rates, onClose }: Props) {
  const t = useTranslations("rates.scheme");
  const words = useTranslations("rates");
  const choices = useCommodityChoices();
  const { control, handleSubmit } = useTypedForm(schemeForm, {
    commodity: choices[0]?.value ?? "",
    from: formatDate(rates.date),
    until: "",
    perLot: "",
    minimumLots: "1",
    dailyCap: "",
    approval: "",
  });
  const request = useCommand(handleSubmit, (scheme) => ({ type: "clearing.set-scheme", scheme }), onClose);
  return (
    <FormDialog {...request} wide title={t("new")} description={t("effect")}>
      <div className="grid gap-4 sm:grid-cols-3">
        <SelectField control={control} name="commodity" label={words("commodity")} choices={choices} />
        <TextField control={control} name="from" label={t("from")} />
        <TextField control={control} name="until" label={t("until")} />
        <TextField control={control} name="perLot" label={t("perLot")} inputMode="decimal" />
        <TextField control={control} name="minimumLots" label={t("minimumLots")} inputMode="numeric" />
        <TextField control={control} name="dailyCap" label={t("dailyCap")} inputMode="decimal" />
      </div>
      <TextField control={control} name="approval" label={t("approval")} />
    </FormDialog>
  );
}
