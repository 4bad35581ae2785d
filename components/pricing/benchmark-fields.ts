import { useTranslations } from "next-intl";
import { z } from "zod";
import { benchmarkSchema } from "@/server/core/pricing/pricing.schema";
import { typedDecimal } from "../ui/typed";

const { shape } = benchmarkSchema;

export const typedBenchmark = benchmarkSchema.extend({
  price: typedDecimal.pipe(shape.price),
  currency: z.string().trim().toUpperCase().pipe(shape.currency),
  rate: typedDecimal.pipe(shape.rate),
  units: typedDecimal.pipe(shape.units),
});

export const BLANK_BENCHMARK = { source: "", price: "", currency: "USD", rate: "", units: "" };

/** The name and words of each field of a benchmark, in a form that keeps it under `basis`. */
export function useBenchmarkFields(unit: string) {
  const t = useTranslations("pricing.benchmark");
  const figure = { inputMode: "decimal" } as const;
  return [
    { name: "basis.source", label: t("source"), className: "col-span-full" },
    { name: "basis.price", label: t("price"), ...figure },
    { name: "basis.currency", label: t("currency") },
    { name: "basis.rate", label: t("rate"), hint: t("rateHint"), ...figure },
    { name: "basis.units", label: t("units", { unit }), hint: t("unitsHint", { unit }), ...figure },
  ] as const;
}
