import { useTranslations } from "next-intl";
import {
  clearingSettingsSchema,
  DEFAULT_CLEARING_SETTINGS,
  type ClearingSettings,
} from "@/server/core/clearing/clearing-settings.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { Line } from "../../approvals/lines";
import { shortTime } from "../../exchange/hours";

export type SettingName = keyof ClearingSettings;

const NAMES = clearingSettingsSchema.keyof().options;

/** Each group runs from its first setting to the next group's, in the schema's order. */
const FIRSTS = [
  ["cycle", "bankFiles"],
  ["charges", "lateChargeHours"],
  ["repeats", "shortfallMeasure"],
  ["brokerage", "futuresBrokerageCapPercent"],
  ["reporting", "marginReporting"],
  ["fees", "fees"],
  ["guarantee", "firstGuaranteeCall"],
  ["protection", "protectionSubscription"],
] as const;

export const SETTING_GROUPS = FIRSTS.map(([group, first], index) => {
  const next = FIRSTS[index + 1]?.[1];
  return { group, names: NAMES.slice(NAMES.indexOf(first), next && NAMES.indexOf(next)) };
});
export type SettingGroup = (typeof SETTING_GROUPS)[number];

export function unitOf(name: SettingName): "flag" | "whole" | "choice" | "time" | "percent" | "taka" {
  const usual = DEFAULT_CLEARING_SETTINGS[name];
  if (typeof usual !== "string") return typeof usual === "boolean" ? "flag" : "whole";
  if (name === "shortfallMeasure") return "choice";
  if (name.endsWith("Time")) return "time";
  return name.endsWith("Percent") ? "percent" : "taka";
}

export function useClearingSettingLines(): (settings: Partial<ClearingSettings>) => (Line & { name: SettingName })[] {
  const t = useTranslations();
  function valueOf(name: SettingName, value: string | number | boolean): string {
    if (typeof value !== "string") return typeof value === "number" ? String(value) : t(value ? "ui.yes" : "ui.no");
    const unit = unitOf(name);
    if (unit === "choice")
      return t(`clearingSettings.measures.${clearingSettingsSchema.shape.shortfallMeasure.parse(value)}`);
    if (unit === "time") return shortTime(value);
    return unit === "percent" ? t("riskWords.percent", { value }) : formatTaka(value);
  }
  return (settings) =>
    NAMES.flatMap((name) => {
      const value = settings[name];
      return value === undefined
        ? []
        : { name, label: t(`clearingSettings.fields.${name}.label`), value: valueOf(name, value) };
    });
}
