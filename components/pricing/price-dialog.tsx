"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { decimalField, reasonField } from "@/server/core/formats/fields";
import type { PriceBasis } from "@/server/core/pricing/pricing.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useRequest } from "../risk/use-request";
import { FormDialog } from "../ui/dialog";
import { formatNumber } from "../ui/figures";
import { LongTextField, SelectField, TextField } from "../ui/form";
import { Notice } from "../ui/states";
import { typedDecimal } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useBasisText } from "./basis-text";
import { BLANK_BENCHMARK, typedBenchmark, useBenchmarkFields } from "./benchmark-fields";

export type Unsettled = ApiOutputs["prices"]["toSettle"][number];

const typedPrice = typedDecimal.pipe(decimalField);
const typedBasis = z.discriminatedUnion("method", [
  typedBenchmark.strip(),
  z.object({ method: z.literal("adjusted-spot"), spot: typedPrice, adjustment: typedPrice }),
  z.object({ method: z.literal("judgement"), price: typedPrice }),
]);
const TYPED_METHODS = ["benchmark", "adjusted-spot", "judgement"] as const;

type Typed = Record<keyof typeof BLANK_BENCHMARK | "method" | "spot" | "adjustment", string>;

/** An offered method has nothing to type, so its fields are not read. */
function priceForm({ offers }: Unsettled) {
  const basis = z.custom<Typed>().transform((typed, context): PriceBasis => {
    const offer = offers.find((offered) => offered.basis.method === typed.method);
    if (offer) return offer.basis;
    const read = typedBasis.safeParse(typed);
    if (read.success) return read.data;
    for (const { path, message } of read.error.issues) context.addIssue({ code: "custom", path, message });
    return z.NEVER;
  });
  return z.object({ basis, reason: reasonField });
}

export function PriceDialog({ future, date, onClose }: { future: Unsettled; date: string; onClose: () => void }) {
  const t = useTranslations("pricing");
  const ui = useTranslations("ui");
  const { requestPrice } = useApiClient().prices;
  const basisText = useBasisText();
  const benchmarkFields = useBenchmarkFields(future.unit);
  const { symbol, offers, final } = future;
  const first = offers[0]?.basis.method ?? "judgement";
  const { control, handleSubmit } = useTypedForm(priceForm(future), {
    basis: { ...BLANK_BENCHMARK, method: first, spot: future.spot ?? "", adjustment: "0" },
    reason: "",
  });
  const request = useRequest(handleSubmit, (set, key) => requestPrice.mutate({ ...set, symbol, date, key }), onClose);
  const method = useWatch({ control, name: "basis.method" });
  const offer = offers.find(({ basis }) => basis.method === method);
  const choices = [...offers.map(({ basis }) => basis.method), ...TYPED_METHODS].map((value) => ({
    value,
    label: t(`methods.${value}`),
  }));
  const figure = { control, inputMode: "decimal" } as const;
  return (
    <FormDialog
      {...request}
      title={t(final ? "settle.finalTitle" : "settle.dailyTitle", { symbol })}
      description={t(final ? "settle.finalEffect" : "settle.dailyEffect")}
    >
      <SelectField
        control={control}
        name="basis.method"
        label={t("method")}
        hint={!future.ended && t("settle.notEnded")}
        choices={choices}
      />
      {offer && (
        <Notice>
          <strong>{formatNumber(offer.price)}.</strong> {basisText(offer.basis)}
        </Notice>
      )}
      {!offer && (
        <div className="grid grid-cols-2 gap-4">
          {method === "benchmark" &&
            benchmarkFields.map((field) => <TextField key={field.name} control={control} {...field} />)}
          {method === "adjusted-spot" && (
            <>
              <TextField {...figure} name="basis.spot" label={t("spotPrice")} />
              <TextField {...figure} name="basis.adjustment" label={t("settle.adjustment")} />
            </>
          )}
          {method === "judgement" && <TextField {...figure} name="basis.price" label={t("price")} />}
        </div>
      )}
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("settle.reasonHint")} rows={2} />
    </FormDialog>
  );
}
