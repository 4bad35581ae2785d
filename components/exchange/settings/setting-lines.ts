import { useTranslations } from "next-intl";
import { marketSettingsSchema, type MarketSettings, type SettingsChange } from "@/server/core/settings.schema";
import type { Line } from "../../approvals/lines";
import { useWeekdaysText } from "../weekdays";

export const SETTING_NAMES = marketSettingsSchema.keyof().options;

/** Puts into words the settings that are given. */
export function useSettingLines(): (settings: SettingsChange) => (Line & { name: keyof MarketSettings })[] {
  const t = useTranslations();
  const weekdaysText = useWeekdaysText();
  function valueOf(name: keyof MarketSettings, value: MarketSettings[keyof MarketSettings]): string {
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
