import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { PATTERNS } from "@/server/core/surveillance/finding.schema";
import { THRESHOLDS_OF, type ThresholdName } from "@/server/core/surveillance/thresholds.schema";
import type { Differences } from "@/server/office/detection/detection.schema";
import type { Line } from "../approvals/lines";
import type { Messages } from "../messages/catalogue";

const UNITS: Record<ThresholdName, keyof Messages["detection"]["units"]> = {
  matchSeconds: "seconds",
  matchPercent: "percent",
  matchTimes: "times",
  washMeetings: "count",
  washPercent: "percent",
  ringAccounts: "count",
  ringMinutes: "minutes",
  reversalMinutes: "minutes",
  reversalTaka: "taka",
  baitTimes: "times",
  baitDepthPercent: "percent",
  baitImbalance: "multiple",
  baitMakerTimes: "multiple",
  baitSeconds: "seconds",
  baitFilledPercent: "percent",
  layerLevels: "count",
  closeMinutes: "minutes",
  closeTimes: "times",
  closeSharePercent: "percent",
  closePushPercent: "percent",
  ignitionSeconds: "seconds",
  ignitionTimes: "times",
  ignitionPushPercent: "percent",
  ignitionMinutes: "minutes",
  pumpMinutes: "minutes",
  pumpTimes: "times",
  pumpPushPercent: "percent",
  unwoundPercent: "percent",
  clientOrderTimes: "times",
  aheadSeconds: "seconds",
  aheadTimes: "times",
  aheadUnwoundPercent: "percent",
  aheadMinutes: "minutes",
  stuffingMessages: "count",
  stuffingSeconds: "seconds",
  makerAllowance: "multiple",
  ratioOrders: "count",
  ratio: "count",
  priceMinutes: "minutes",
  pricePercent: "percent",
  priceDeviations: "multiple",
  volumeMinutes: "minutes",
  volumeMultiple: "multiple",
  volumeLots: "lots",
  dormantDays: "tradingDays",
  dormantTimes: "times",
  concentrationPercent: "percent",
  concentrationLots: "lots",
  squeezeDays: "days",
  squeezeInterestPercent: "percent",
  squeezeStockPercent: "percent",
  pollPercent: "percent",
  pollLots: "lots",
  pollFavoured: "count",
  pollsSeen: "count",
  warehouseLots: "lots",
};

export const patternsWith = (name: ThresholdName) =>
  PATTERNS.filter((pattern) => THRESHOLDS_OF[pattern].includes(name));

export function useThresholdText() {
  const t = useTranslations("detection");
  const patterns = useTranslations("findings.patterns");
  const labelOf = (name: ThresholdName) => t(`thresholds.${name}`);
  const valueOf = (name: ThresholdName, value: number) =>
    t(`units.${UNITS[name]}.value`, { value, taka: formatTaka(String(value)) });
  const fieldLabelOf = (name: ThresholdName) =>
    UNITS[name] === "count"
      ? labelOf(name)
      : t("patterns.labelled", { label: labelOf(name), unit: t(`units.${UNITS[name]}.name`) });
  const linesOf = ({ figures, switches }: Differences): Line[] => [
    ...switches.map(({ pattern, on }) => ({
      label: patterns(pattern),
      value: t(on ? "patterns.switchedOn" : "patterns.off"),
    })),
    ...figures.map(({ name, before, after }) => ({
      label: t("patterns.line", {
        pattern: patternsWith(name)
          .map((pattern) => patterns(pattern))
          .join(", "),
        label: labelOf(name),
      }),
      value: t("patterns.became", { before: valueOf(name, before), after: valueOf(name, after) }),
    })),
  ];
  return { labelOf, valueOf, fieldLabelOf, linesOf };
}
