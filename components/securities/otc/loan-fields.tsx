"use client";

// The fields of a repo, which its roll-over has too.
import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useFieldArray, useWatch, type Control } from "react-hook-form";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { percentField, takaAmountField } from "@/server/core/formats/fields";
import { daysBetween } from "@/server/core/formats/time";
import { quantityField } from "@/server/core/securities/security.schema";
import { Button } from "../../ui/button";
import { formatNumber } from "../../ui/figures";
import { SelectField, TextField, type Choice } from "../../ui/form";
import { blankOr, typedDate, typedDecimal, typedLots } from "../../ui/typed";
import { useSecurities } from "../quotes";
import { referenceField } from "./entry";

const DAYS_A_YEAR = 365;
const MOST_PARCELS = 20;

export const typedParcel = z.object({ symbol: z.string().min(1, "choice"), lots: typedLots.pipe(quantityField) });
export const BLANK_PARCEL = { symbol: "", lots: "" };

const interestSchema = z.object({
  settleOn: typedDate,
  purchasePrice: typedDecimal.pipe(takaAmountField),
  ratePercent: typedDecimal.pipe(percentField),
  repurchaseOn: typedDate,
});

export const loanSchema = interestSchema
  .extend({
    account: z.string(),
    lender: z.string(),
    reference: referenceField,
    repurchasePrice: blankOr(typedDecimal.pipe(takaAmountField)),
    parcels: z.array(typedParcel).superRefine((parcels, context) =>
      parcels.forEach(({ symbol }, place) => {
        if (parcels.findIndex((parcel) => parcel.symbol === symbol) < place)
          context.addIssue({ code: "custom", path: [place, "symbol"], message: "repeated" });
      }),
    ),
  })
  .refine(({ settleOn, repurchaseOn }) => repurchaseOn >= settleOn, { path: ["repurchaseOn"], error: "before-start" });
type Loan = z.output<typeof loanSchema>;
type LoanControl = Control<z.input<typeof loanSchema>, unknown, Loan>;

/** With simple interest. The parties may agree on another price. */
function usualRepurchasePrice({
  settleOn,
  repurchaseOn,
  purchasePrice,
  ratePercent,
}: z.output<typeof interestSchema>): string {
  const interest = new Exact(purchasePrice)
    .times(ratePercent)
    .times(daysBetween(settleOn, repurchaseOn))
    .dividedBy(100 * DAYS_A_YEAR);
  return interest.plus(purchasePrice).toFixed(2);
}

export function loanTermsOf(loan: Loan) {
  const { purchasePrice, ratePercent, repurchaseOn, repurchasePrice = usualRepurchasePrice(loan) } = loan;
  return { purchasePrice, ratePercent, repurchaseOn, repurchasePrice };
}

export function useDebtChoices(): Choice[] {
  const t = useTranslations("dealingWords");
  const debt = useSecurities().filter(({ security }) => security.debt);
  return [{ value: "", label: t("choose") }, ...debt.map(({ symbol }) => ({ value: symbol, label: symbol }))];
}

export function LoanFields({ control }: { control: LoanControl }) {
  const t = useTranslations("otcPlatform");
  const placeholder = useTranslations("ui")("datePlaceholder");
  const { data } = interestSchema.safeParse(useWatch({ control }));
  const days = data ? daysBetween(data.settleOn, data.repurchaseOn) : 0;
  const hint =
    data && days > 0 && t("worksOut", { amount: formatNumber(usualRepurchasePrice(data), { decimals: 2 }), days });
  return (
    <>
      <TextField control={control} name="purchasePrice" label={t("purchasePrice")} inputMode="decimal" />
      <TextField control={control} name="ratePercent" label={t("ratePercent")} inputMode="decimal" />
      <TextField control={control} name="repurchaseOn" label={t("repurchaseOn")} placeholder={placeholder} />
      <TextField
        control={control}
        name="repurchasePrice"
        label={t("repurchasePrice")}
        hint={hint}
        inputMode="decimal"
        optional
      />
    </>
  );
}

export function ParcelFields({ control, legend, least }: { control: LoanControl; legend: string; least: number }) {
  const t = useTranslations();
  const choices = useDebtChoices();
  const { fields, append, remove } = useFieldArray({ control, name: "parcels" });
  return (
    <fieldset className="grid gap-2">
      <legend className="mb-1 font-medium">{legend}</legend>
      {fields.map(({ id }, place) => (
        <div key={id} className="grid grid-cols-[1fr_9rem_auto] gap-2">
          <SelectField
            control={control}
            name={`parcels.${place}.symbol`}
            label={t("otcPlatform.line", { line: place + 1 })}
            choices={choices}
          />
          <TextField
            control={control}
            name={`parcels.${place}.lots`}
            label={t("otcPlatform.lineLots", { line: place + 1 })}
            inputMode="numeric"
          />
          <Button
            tone="quiet"
            size="small"
            className="mt-6"
            disabled={fields.length <= least}
            aria-label={t("dealingWords.remove", { line: place + 1 })}
            onClick={() => remove(place)}
          >
            <X aria-hidden />
          </Button>
        </div>
      ))}
      <Button
        size="small"
        className="justify-self-start"
        disabled={fields.length >= MOST_PARCELS}
        onClick={() => append(BLANK_PARCEL)}
      >
        <Plus aria-hidden />
        {t("otcPlatform.addParcel")}
      </Button>
    </fieldset>
  );
}
