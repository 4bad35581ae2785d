"use client";

import { useTranslations } from "next-intl";
import { useFormContext } from "react-hook-form";
import { z } from "zod";
import { PATTERNS, type Pattern } from "@/server/core/surveillance/finding.schema";
import {
  DEFAULT_THRESHOLDS,
  rangeOf,
  THRESHOLDS_OF,
  thresholdNameSchema,
  thresholdsSchema,
  type Thresholds,
} from "@/server/core/surveillance/thresholds.schema";
import { CheckField, TextField } from "../ui/form";
import { typedDecimal } from "../ui/typed";
import { patternsWith, useThresholdText } from "./threshold-text";

/** A form holds every threshold, whichever pattern's it shows. */
export const typedThresholds = {
  figures: z
    .record(z.string(), typedDecimal.transform(Number))
    .transform((figures): object => figures)
    .pipe(thresholdsSchema),
  on: z.record(z.string(), z.boolean()),
};
type Typed = z.input<z.ZodObject<typeof typedThresholds>>;

export function asTyped(thresholds: Thresholds): Typed {
  return {
    figures: Object.fromEntries(thresholdNameSchema.options.map((name) => [name, String(thresholds[name])])),
    on: Object.fromEntries(PATTERNS.map((pattern) => [pattern, !thresholds.off.includes(pattern)])),
  };
}

export function thresholdsIn({ figures, on }: z.output<z.ZodObject<typeof typedThresholds>>): Thresholds {
  return { ...figures, off: PATTERNS.filter((pattern) => !on[pattern]) };
}

/** Within a `FormProvider` whose form has `typedThresholds`. */
export function ThresholdFields({ pattern }: { pattern: Pattern }) {
  const t = useTranslations();
  const { control } = useFormContext<Typed>();
  const { fieldLabelOf } = useThresholdText();
  return (
    <>
      <CheckField key={pattern} control={control} name={`on.${pattern}`} label={t("detection.patterns.watch")} />
      <div className="grid gap-4 sm:grid-cols-2">
        {THRESHOLDS_OF[pattern].map((name) => {
          const others = patternsWith(name).flatMap((other) =>
            other === pattern ? [] : t(`findings.patterns.${other}`),
          );
          const range = t("detection.patterns.range", { ...rangeOf(name), usual: String(DEFAULT_THRESHOLDS[name]) });
          const shared = others.length > 0 ? t("detection.patterns.shared", { patterns: others.join(", ") }) : "";
          return (
            <TextField
              key={name}
              control={control}
              name={`figures.${name}`}
              label={fieldLabelOf(name)}
              hint={`${range} ${shared}`}
              inputMode="decimal"
            />
          );
        })}
      </div>
    </>
  );
}
