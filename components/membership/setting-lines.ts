import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { membershipSettingsSchema, type MembershipSettings } from "@/server/core/members/membership-settings.schema";
import type { Line } from "../approvals/lines";

export const SETTING_NAMES = membershipSettingsSchema.keyof().options;

export function useMembershipSettingLines() {
  const t = useTranslations("membership.settings.fields");
  return (settings: Partial<MembershipSettings>): (Line & { hint: string })[] =>
    SETTING_NAMES.flatMap((name) => {
      const value = settings[name];
      if (value === undefined) return [];
      return {
        label: t(`${name}.label`),
        hint: t(`${name}.hint`),
        value: typeof value === "string" ? formatTaka(value) : String(value),
      };
    });
}
