"use client";

import { useTranslations } from "next-intl";
import { useWatch, type Control } from "react-hook-form";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { presetSchema } from "@/server/core/securities/rules.schema";
import { SelectField } from "../../../ui/form";

export const presetFormSchema = z.object({ preset: presetSchema, reason: reasonField });
type Schema = typeof presetFormSchema;

export function PresetField({ control }: { control: Control<z.input<Schema>, unknown, z.output<Schema>> }) {
  const t = useTranslations("securitiesRules");
  const chosen = useWatch({ control, name: "preset" });
  const choices = presetSchema.options.map((value) => ({ value, label: t(`presets.${value}.label`) }));
  return <SelectField {...{ control, choices }} name="preset" label={t("preset")} hint={t(`presets.${chosen}.hint`)} />;
}
