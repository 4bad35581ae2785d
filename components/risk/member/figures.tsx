"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import type { ClearerSummary } from "@/server/core/views/member-risk";
import type { ApiOutputs } from "../../api/client";
import { Money } from "../../ui/figures";
import { Stat, Stats } from "../../ui/layout";
import { isAboveZero, ModeBadge } from "../flags";
import { useShareText, Utilisation } from "../utilisation";

/** A member as both the risk desk and its own back office see it. */
export type Standing = ApiOutputs["brokerRisk"]["standing"];

interface UseProps {
  member: ClearerSummary;
  levels: Standing["levels"];
}

export function MarginUse({ member, levels }: UseProps) {
  const t = useTranslations("riskWords");
  const share = useShareText();
  return (
    <Utilisation label={t("marginUsed")} percent={member.usedPercent} levels={levels.marginAlertPercents}>
      {share(member.used, member.exposure)}
    </Utilisation>
  );
}

/** The bar is against cash, the loss's own limit. Risk reduction measures it against the exposure limit. */
export function LossUse({ member, levels }: UseProps) {
  const t = useTranslations("riskWords");
  const share = useShareText();
  const { loss, lossLimit, lossPercent, lossExposurePercent: percent } = member;
  return (
    <Utilisation label={t("loss")} percent={lossPercent} levels={levels.lossAlertPercents}>
      {isAboveZero(loss) ? share(loss, lossLimit) : t("noLoss")}
      {percent !== null && percent >= (levels.lossAlertPercents[0] ?? 0) && (
        <span className="block font-medium text-down">{t("ofExposure", { percent })}</span>
      )}
    </Utilisation>
  );
}

/** A clearing member's use of its limits, or a trading broker's of its sub-limit. */
export function MemberFigures({ standing }: { standing: Standing }) {
  const t = useTranslations("riskMember");
  const words = useTranslations("riskWords");
  const { clearing, clearer, levels, subLimit } = standing;
  if (!clearing) {
    return (
      <Stats>
        <Stat label={words("marginUsed")} note={t("forOrders", { amount: formatTaka(standing.orderMargin) })}>
          <Money taka={standing.used} />
        </Stat>
        <Stat label={t("subLimit")} note={subLimit && formatTaka(subLimit)}>
          {subLimit === null ? (
            words("noLimit")
          ) : (
            <Utilisation label={t("subLimit")} percent={standing.subLimitPercent} levels={levels.marginAlertPercents} />
          )}
        </Stat>
        <Stat label={t("clearer")} note={<ModeBadge mode={clearer.mode} />}>
          {clearer.name}
        </Stat>
      </Stats>
    );
  }
  return (
    <Stats>
      <Stat label={words("marginUsed")}>
        <MarginUse member={clearing} levels={levels} />
      </Stat>
      <Stat label={words("loss")}>
        <LossUse member={clearing} levels={levels} />
      </Stat>
      <Stat label={t("free")} note={t("afterOrders", { amount: formatTaka(clearing.orderMargin) })}>
        <Money taka={clearing.free} />
      </Stat>
      <Stat label={t("result")} note={t("breaches", { count: clearing.breaches, days: levels.breachDays })}>
        <Money taka={clearing.result} signed />
      </Stat>
    </Stats>
  );
}
