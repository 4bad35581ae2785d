import { useTranslations } from "next-intl";
import { settingsSchema, type Settings, type SettingsChange } from "@/server/core/settings.schema";
import type { Line } from "../../approvals/lines";
import { useWeekdaysText } from "../weekdays";

export const SETTING_NAMES = settingsSchema.keyof().options;

/** Puts into words the settings that are given. */
export function useSettingLines(): (settings: SettingsChange) => (Line & { name: keyof Settings })[] {
  const t = useTranslations();
  const weekdaysText = useWeekdaysText();
  function valueOf(name: keyof Settings, value: Settings[keyof Settings]): string {
    if (value === null) return t("marketSettings.noLimit");
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    if (Array.isArray(value)) return weekdaysText(value);
    return t(`marketSettings.fields.${name}.value`, { value });
  }
  return (settings) =>
    SETTING_NAMES.flatMap((name) => {
      const value = settings[name];
      if (value === undefined) return [];
      return { name, label: t(`marketSettings.fields.${name}.label`), value: valueOf(name, value) };
    });
}
