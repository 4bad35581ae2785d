import { useTranslations } from "next-intl";
import { deliverySettingsSchema, type DeliverySettings } from "@/server/core/delivery/delivery-settings.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { Line } from "../approvals/lines";

export type SettingName = keyof DeliverySettings;

const AMOUNT = /^provider|^securityDeposit$|UpTo$|Cap$|Fee$/;

function valueText(name: SettingName, value: string | number): string {
  if (typeof value === "number") return String(value);
  if (name === "deliveryTime") return value.slice(0, 5);
  return AMOUNT.test(name) ? formatTaka(value) : `${value}%`;
}

export function useDeliverySettingLines() {
  const t = useTranslations("warehousing.settings.fields");
  return (settings: Partial<DeliverySettings>, names = deliverySettingsSchema.keyof().options) =>
    names.flatMap((name): (Line & { hint: string })[] => {
      const value = settings[name];
      if (value === undefined) return [];
      return [{ label: t(`${name}.label`), hint: t(`${name}.hint`), value: valueText(name, value) }];
    });
}
