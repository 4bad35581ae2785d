"use client";

// The fields of reg. 18(1), in the sections of the published sheet.
import { useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { Controller, useFieldArray, useWatch } from "react-hook-form";
import {
  allocationSchema,
  categorySchema,
  deliveryModeSchema,
  DEFAULT_BANDS,
  optionSettlementSchema,
} from "@/server/core/contracts/contract.schema";
import { optionRightSchema } from "@/server/office/contracts/draft.schema";
import { useApi } from "../../api/client";
import { HoursFields } from "../../exchange/hours-fields";
import { WeekdayChoice } from "../../exchange/weekdays";
import { Button } from "../../ui/button";
import { CheckField, SelectField, TextField } from "../../ui/form";
import { ReadError } from "../../ui/states";
import type { SectionName } from "../specification-lines";
import { ProseTerm, Term, useBinding, useEditing } from "./terms";
import { NEW_CENTRE } from "./typed-specification";

function Identity() {
  const t = useTranslations("specification");
  const bound = useBinding();
  const categories = categorySchema.options.map((value) => ({ value, label: t(`categories.${value}`) }));
  return (
    <>
      <Term name="symbol" term="symbol" />
      <Term name="description" term="description" className="sm:col-span-2" />
      <Term name="commodityName" term="commodityName" />
      <Term name="commodity" term="commodity" hint="commodity" />
      <SelectField {...bound("category")} label={t("terms.category")} choices={categories} />
      <ProseTerm name="grade" term="grade" />
    </>
  );
}

function Size() {
  return (
    <>
      <Term name="unit" term="unit" hint="unit" />
      <Term name="contractSize" term="contractSize" hint="contractSize" kind="figure" />
      <Term name="quotationBase" term="quotationBase" hint="quotationBase" kind="figure" />
      <Term name="tick" term="tick" hint="tick" kind="figure" />
      <Term name="basePrice" term="basePrice" hint="basePrice" kind="figure" />
      <Term name="maxOrderLots" term="maxOrderLots" hint="lots" kind="figure" />
    </>
  );
}

function Dates() {
  const t = useTranslations("specification.terms");
  const master = useTranslations("contractMaster");
  const { control } = useEditing();
  const cycled = useWatch({ control, name: "cycle.on" });
  return (
    <>
      <Term name="launchDate" term="launchDate" kind="date" />
      <Term name="expiryDate" term="expiryDate" hint="expiryDate" kind="date" />
      <Controller
        control={control}
        name="tradingDays"
        render={({ field: { value, onChange }, fieldState: { error } }) => (
          <WeekdayChoice label={t("tradingDays")} value={value} onChange={onChange} problem={error?.message} />
        )}
      />
      <HoursFields control={control} nameOf={(session) => `hours.${session}`} />
      <CheckField control={control} name="cycle.on" label={master("cycled")} className="col-span-full" />
      {cycled && (
        <>
          <Term name="cycle.prefix" term="cyclePrefix" hint="cyclePrefix" />
          <Term name="cycle.months" term="cycleMonths" kind="figure" />
          <Term name="cycle.day" term="cycleDay" hint="cycleDay" kind="figure" />
        </>
      )}
      <ProseTerm name="listing" term="listing" hint="listing" />
    </>
  );
}

function Risk() {
  const t = useTranslations("contractMaster");
  const { control } = useEditing();
  const [banded, category] = useWatch({ control, name: ["band.on", "category"] });
  const { initialPercent, enhancedPercent } = DEFAULT_BANDS[category];
  return (
    <>
      <CheckField
        control={control}
        name="band.on"
        label={t("banded")}
        hint={t("bandedHint", { initialPercent, enhancedPercent })}
        className="col-span-full"
      />
      {banded && (
        <>
          <Term name="band.initialPercent" term="bandInitial" hint="percentOfClose" kind="figure" />
          <Term name="band.enhancedPercent" term="bandEnhanced" hint="bandEnhanced" kind="figure" />
          <Term name="band.minimum" term="bandMinimum" hint="bandMinimum" kind="figure" optional />
        </>
      )}
      <Term name="clientLimitLots" term="clientLimitLots" hint="limit" kind="figure" />
      <Term name="memberLimitLots" term="memberLimitLots" hint="limit" kind="figure" />
      <Term
        name="initialMarginPercent"
        term="initialMarginPercent"
        hint="percentOfValue"
        kind="figure"
        className="sm:col-start-1"
      />
      <Term name="extremeLossPercent" term="extremeLossPercent" hint="percentOfValue" kind="figure" />
      <ProseTerm name="otherMargins" term="otherMargins" />
    </>
  );
}

function Centres() {
  const t = useTranslations("contractMaster");
  const terms = useTranslations("specification.terms");
  const { control, disabled } = useBinding()("delivery");
  const { fields, append, remove } = useFieldArray({ control, name: "delivery.centres" });
  return (
    <fieldset disabled={disabled} className="col-span-full grid justify-items-start gap-3">
      <legend className="mb-2 text-xs font-semibold">{terms("centres")}</legend>
      {fields.map(({ id }, index) => {
        const number = index + 1;
        return (
          <div key={id} className="grid w-full grid-cols-[2fr_1fr_auto] items-start gap-3">
            <TextField control={control} name={`delivery.centres.${index}.name`} label={t("centreName", { number })} />
            <TextField
              control={control}
              name={`delivery.centres.${index}.premium`}
              label={t("centrePremium", { number })}
              hint={t("hints.premium")}
              inputMode="decimal"
            />
            <Button
              tone="quiet"
              className="mt-5"
              aria-label={t("removeCentre", { number })}
              disabled={fields.length === 1}
              onClick={() => remove(index)}
            >
              <Trash2 aria-hidden />
            </Button>
          </div>
        );
      })}
      <Button size="small" onClick={() => append(NEW_CENTRE)}>
        <Plus aria-hidden />
        {t("addCentre")}
      </Button>
    </fieldset>
  );
}

function Settlement() {
  const t = useTranslations();
  const bound = useBinding();
  const delivered = useWatch({ control: useEditing().control, name: "delivery.on" });
  const allocations = allocationSchema.options.map((value) => ({
    value,
    label: t(`specification.allocations.${value}`),
  }));
  const modes = deliveryModeSchema.options.map((value) => ({ value, label: t(`specification.modes.${value}`) }));
  return (
    <>
      <ProseTerm name="referenceMarket" term="referenceMarket" hint="referenceMarket" />
      <ProseTerm name="cropSeason" term="cropSeason" hint="cropSeason" />
      <ProseTerm name="dueDateRate" term="dueDateRate" hint="dueDateRate" />
      <CheckField
        {...bound("delivery.on", "delivered")}
        label={t("contractMaster.delivered")}
        className="col-span-full"
      />
      {delivered && (
        <>
          <SelectField {...bound("delivery.mode")} label={t("specification.terms.mode")} choices={modes} />
          <Term name="delivery.tenderStartDate" term="tenderStartDate" kind="date" />
          <Term name="delivery.deliveryDate" term="deliveryDate" kind="date" />
          <SelectField
            {...bound("delivery.allocation")}
            label={t("specification.terms.allocation")}
            choices={allocations}
          />
          <Term name="delivery.intentionCutOff" term="intentionCutOff" />
          <Term name="delivery.intentionsEndDays" term="intentionsEndDays" kind="figure" />
          <Centres />
          <ProseTerm name="delivery.procedure" term="procedure" />
          <ProseTerm name="delivery.staggered" term="staggered" />
          <ProseTerm name="delivery.costs" term="costs" />
        </>
      )}
    </>
  );
}

function Option() {
  const t = useTranslations();
  const bound = useBinding();
  const isOption = useWatch({ control: useEditing().control, name: "option.on" });
  const listed = useQuery(useApi().market.specifications.queryOptions(undefined, { enabled: isOption }));
  const underlyings = [
    { value: "", label: t(listed.isPending ? "ui.loading" : "contractMaster.chooseUnderlying") },
    ...(listed.data ?? []).map(({ spec }) => ({ value: spec.symbol, label: spec.symbol })),
  ];
  const settlements = optionSettlementSchema.options.map((value) => ({
    value,
    label: t(`specification.settlements.${value}`),
  }));
  const rights = optionRightSchema.options.map((value) => ({ value, label: t(`specification.rights.${value}`) }));
  return (
    <>
      <CheckField {...bound("option.on", "isOption")} label={t("contractMaster.isOption")} className="col-span-full" />
      {isOption && (
        <>
          <SelectField
            {...bound("option.underlying")}
            label={t("specification.terms.underlying")}
            choices={underlyings}
          />
          <SelectField {...bound("option.right", "european")} label={t("specification.terms.right")} choices={rights} />
          <Term name="option.strike" term="strike" kind="figure" className="sm:col-start-1" />
          <Term name="option.strikeInterval" term="strikeInterval" kind="figure" />
          <SelectField
            {...bound("option.settlement")}
            label={t("specification.terms.settlement")}
            choices={settlements}
          />
          <ProseTerm name="option.premiumTerms" term="premiumTerms" />
          {listed.error && <ReadError error={listed.error} retry={listed.refetch} />}
        </>
      )}
    </>
  );
}

function Other() {
  return (
    <>
      <ProseTerm name="furtherRegulations" term="furtherRegulations" />
      <ProseTerm name="otherParameters" term="otherParameters" />
    </>
  );
}

export const FORM_SECTIONS = [
  ["identity", Identity],
  ["size", Size],
  ["calendar", Dates],
  ["risk", Risk],
  ["settlement", Settlement],
  ["option", Option],
  ["other", Other],
] as const satisfies [SectionName, unknown][];
