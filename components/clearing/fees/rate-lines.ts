import { useTranslations } from "next-intl";
import type { Tariff } from "@/server/core/clearing/charges.schema";
import type { LiquidityScheme } from "@/server/core/clearing/funds/funds.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { Line } from "../../approvals/lines";
import { useDates } from "../../messages/dates";

export const RATE_NAMES = [
  "futuresChargePercent",
  "optionsChargePercent",
  "futuresTaxPercent",
  "optionsTaxPercent",
  "exerciseTaxPercent",
  "deliveryTaxPercent",
  "vatPercent",
] as const;

export function useRateLines() {
  const t = useTranslations("rates");
  const { formatDate } = useDates();
  const tariffLines = (tariff: Tariff): Line[] => [
    ...RATE_NAMES.map((name) => ({ label: t(`names.${name}`), value: t("percent", { value: tariff[name] }) })),
    ...tariff.commodities.map(({ commodity, futuresChargePercent: futures, optionsChargePercent: options }) => ({
      label: t("chargeIn", { commodity }),
      value: t("bothCharges", { futures, options }),
    })),
  ];
  const schemeLines = (scheme: LiquidityScheme): Line[] => [
    {
      label: t("scheme.runs"),
      value: t("scheme.span", { from: formatDate(scheme.from), to: formatDate(scheme.until) }),
    },
    { label: t("scheme.perLot"), value: formatTaka(scheme.perLot) },
    { label: t("scheme.minimumLots"), value: String(scheme.minimumLots) },
    { label: t("scheme.dailyCap"), value: formatTaka(scheme.dailyCap) },
    { label: t("scheme.approval"), value: scheme.approval },
  ];
  return { tariffLines, schemeLines };
}
