"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { reasonField } from "@/server/core/formats/fields";
import { commodityTermsSchema, relaxationSchema } from "@/server/core/risk/risk.schema";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useQuote } from "../../market/live-market";
import { formatPrice } from "../../market/prices";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { typedDecimal, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useContractChoices } from "../contract-choices";
import { useRequest } from "../use-request";
import { TERM_NAMES } from "./term-lines";

export type Commodity = ApiOutputs["risk"]["margins"]["commodities"][number];

const typedTerms = z.object({
  mporDays: typedWhole,
  additionalPercent: typedDecimal,
  adHocLongPercent: typedDecimal,
  adHocShortPercent: typedDecimal,
  preExpiryDays: typedWhole,
  preExpiryPercent: typedDecimal,
  tenderPercent: typedDecimal,
  shortOptionPercent: typedDecimal,
  volatilityFloorPercent: typedDecimal,
  volatilityScanPercent: typedDecimal,
});
const termsForm = z.object({ terms: typedTerms.pipe(commodityTermsSchema), reason: reasonField });

export function TermsDialog({ commodity, onClose }: { commodity: Commodity; onClose: () => void }) {
  const t = useTranslations("marginTerms");
  const ui = useTranslations("ui");
  const { requestTerms } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(termsForm, {
    terms: Object.fromEntries(TERM_NAMES.map((name) => [name, String(commodity.terms[name])])),
    reason: "",
  });
  // Only what this person changed is sent, so a change approved while the form was open is not undone.
  function propose({ terms, reason }: z.output<typeof termsForm>, key: string) {
    const changed = TERM_NAMES.filter((name) => !new Exact(terms[name]).eq(commodity.terms[name]));
    const change = commodityTermsSchema.partial().parse(Object.fromEntries(changed.map((name) => [name, terms[name]])));
    return requestTerms.mutate({ commodity: commodity.code, change, reason, key });
  }
  const request = useRequest(handleSubmit, propose, onClose);
  return (
    <FormDialog {...request} wide title={t("changeTitle", { name: commodity.name })} description={t("changeEffect")}>
      <div className="grid gap-4 sm:grid-cols-2">
        {TERM_NAMES.map((name) => (
          <TextField
            key={name}
            control={control}
            name={`terms.${name}`}
            label={t(name.endsWith("Days") ? "inDays" : "inPercent", { label: t(`terms.${name}.label`) })}
            hint={t(`terms.${name}.hint`)}
            inputMode="decimal"
          />
        ))}
      </div>
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />
    </FormDialog>
  );
}

const relaxationForm = z.object({
  symbol: z.string().min(1, "required"),
  percent: typedDecimal.pipe(relaxationSchema.shape.percent),
  reason: reasonField,
});

export function RelaxDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("marginTerms");
  const ui = useTranslations("ui");
  const { requestRelaxation } = useApiClient().risk;
  const contracts = useContractChoices();
  const { control, handleSubmit } = useTypedForm(relaxationForm, { symbol: "", percent: "", reason: "" });
  const quote = useQuote(useWatch({ control, name: "symbol" }));
  const band =
    quote?.band &&
    t("band", {
      low: formatPrice(quote.band.low, quote.tick),
      high: formatPrice(quote.band.high, quote.tick),
      percent: quote.relaxedPercent,
    });
  const request = useRequest(handleSubmit, (step, key) => requestRelaxation.mutate({ ...step, key }), onClose);
  return (
    <FormDialog {...request} title={t("relax")} description={t("relaxEffect")}>
      <SelectField control={control} name="symbol" label={t("contract")} choices={contracts} hint={band} />
      <TextField control={control} name="percent" label={t("step")} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />
    </FormDialog>
  );
}
