import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { marginKindSchema } from "@/server/core/risk/collateral.schema";
import type { RiskSettings } from "@/server/core/risk/risk-settings.schema";
import type { Line } from "../../approvals/lines";

export type SettingName = keyof RiskSettings;

export const SETTING_GROUPS = [
  {
    group: "margins",
    names: [
      "volatilityMargins",
      "preExpiryMargins",
      "volatilityDecay",
      "volatilitySigmas",
      "nearZeroLotMargin",
      "riskRefreshMinutes",
      "spreadBenefitPercent",
      "spreadExpiries",
    ],
  },
  {
    group: "collateral",
    names: ["exposurePercent", "cashPercent", "issuerConcentrationPercent", "haircutPercent", "concentrationPercent"],
  },
  {
    group: "base",
    names: [
      "baseDeposits",
      "baseCashPercent",
      "tradingBaseDeposit",
      "selfClearingBaseDeposit",
      "fullClearingBaseDeposit",
      "baseDepositPerTradingBroker",
      "exchangeShareFaceValue",
      "exchangeSharePercent",
      "exchangeShareRoomPercent",
    ],
  },
  {
    group: "control",
    names: [
      "marginAlertPercents",
      "lossAlertPercents",
      "riskReductionPercent",
      "normalPercent",
      "allowedBreaches",
      "breachDays",
      "tearUpCompensationPercent",
      "tearUpFinePercent",
    ],
  },
  {
    group: "limits",
    names: [
      "memberPositionLimits",
      "clientSharePercent",
      "memberLimitTimes",
      "optionLimitTimes",
      "agriMemberSharePercent",
      "nonAgriMemberSharePercent",
    ],
  },
  { group: "bands", names: ["launchDayBands", "launchTrades", "maxRelaxationPercent"] },
  {
    group: "options",
    names: [
      "modelOptionPrices",
      "listStrikes",
      "interestPercent",
      "extremeScenarioPercent",
      "strikesEachSide",
      "devolvementWarningDays",
    ],
  },
] as const satisfies { group: string; names: SettingName[] }[];
export type SettingGroup = (typeof SETTING_GROUPS)[number];

const IN_TAKA: SettingName[] = [
  "nearZeroLotMargin",
  "tradingBaseDeposit",
  "selfClearingBaseDeposit",
  "fullClearingBaseDeposit",
  "baseDepositPerTradingBroker",
  "exchangeShareFaceValue",
];

export function unitOf(name: SettingName): "taka" | "percent" | "plain" {
  if (IN_TAKA.includes(name)) return "taka";
  return /Percents?$/.test(name) ? "percent" : "plain";
}

/** Puts into words the risk settings that are given. One that is set for each kind of collateral has a line of text a kind. */
export function useRiskSettingLines(): (settings: Partial<RiskSettings>) => (Line & { name: SettingName })[] {
  const t = useTranslations();
  const percent = (value: string | number) => t("riskWords.percent", { value });
  function valueOf(name: SettingName, value: RiskSettings[SettingName]): string {
    if (value === null) return t("riskSettings.startOfDay");
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    if (Array.isArray(value)) return value.map(percent).join(", ");
    if (typeof value === "object") {
      return marginKindSchema.options
        .map((kind) => t("riskSettings.ofKind", { kind: t(`collateralDesk.kinds.${kind}`), value: value[kind] }))
        .join("\n");
    }
    if (unitOf(name) === "taka") return formatTaka(String(value));
    return unitOf(name) === "percent" ? percent(value) : String(value);
  }
  return (settings) =>
    SETTING_GROUPS.flatMap(({ names }): readonly SettingName[] => names).flatMap((name) => {
      const value = settings[name];
      if (value === undefined) return [];
      return { name, label: t(`riskSettings.fields.${name}.label`), value: valueOf(name, value) };
    });
}
