import { useTranslations } from "next-intl";
import { complianceSettingsSchema, type ComplianceSettings } from "@/server/core/compliance/compliance-settings.schema";
import type { Line } from "../approvals/lines";

export const COMPLIANCE_SETTINGS = complianceSettingsSchema.keyof().options;

export function useComplianceSettingLines(): (settings: Partial<ComplianceSettings>) => Line[] {
  const t = useTranslations();
  function shown(value: ComplianceSettings[keyof ComplianceSettings]): string {
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    if (typeof value === "number") return String(value);
    return value.map((violation) => t(`violations.${violation}`)).join("\n") || t("ui.none");
  }
  return (settings) =>
    COMPLIANCE_SETTINGS.flatMap((name) => {
      const value = settings[name];
      return value === undefined ? [] : { label: t(`complianceSettings.names.${name}`), value: shown(value) };
    });
}
