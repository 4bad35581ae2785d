"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { Card } from "../../ui/layout";
import { isAboveZero } from "../flags";
import { Steps } from "../steps";
import type { Standing } from "./figures";

const less = (taka: string, other: string) => new Exact(taka).minus(other).toFixed();

function ExposureSteps({ standing: { collateral, proprietary } }: { standing: Standing }) {
  const t = useTranslations("riskMember.exposure");
  const { cash, limit } = collateral;
  const counted = new Exact(limit.cash).plus(limit.counted);
  const before = counted.times(limit.exposurePercent).dividedBy(100).toFixed(2, Exact.ROUND_DOWN);
  const own = { used: formatTaka(proprietary.used), limit: formatTaka(proprietary.exposure) };
  const [concentrated, overCashRule] = [less(limit.other, limit.withinLimits), less(limit.withinLimits, limit.counted)];
  return (
    <Card title={t("title")}>
      <Steps
        steps={[
          { label: t("ownCash"), taka: cash.own },
          { label: t("clientsCash"), sign: "+", taka: cash.clients },
          { label: t("other"), sign: "+", taka: limit.other },
          isAboveZero(concentrated) && { label: t("concentrated"), sign: "−", taka: concentrated },
          isAboveZero(overCashRule) && {
            label: t("cashRule", { percent: limit.cashPercent }),
            sign: "−",
            taka: overCashRule,
          },
          { label: t("counted"), sign: "=", taka: counted.toFixed() },
          {
            label: t("maintenance", { percent: 100 - limit.exposurePercent }),
            sign: "−",
            taka: less(counted.toFixed(), before),
          },
          isAboveZero(limit.blocked) && { label: t("blocked"), sign: "−", taka: limit.blocked },
          { label: t("title"), sign: "=", taka: limit.exposure, workings: [t("proprietary", own)] },
        ]}
      />
    </Card>
  );
}

function BaseSteps({ standing }: { standing: Standing }) {
  const t = useTranslations("riskMember.base");
  const { base } = standing.collateral;
  const workings = [t("otherNote", { amount: formatTaka(base.other), percent: 100 - base.cashPercent })];
  return (
    <Card title={t("title")}>
      <Steps
        steps={[
          { label: t("required"), taka: base.required },
          { label: t("cash"), sign: "−", taka: base.cash },
          { label: t("other"), sign: "−", taka: base.counted, workings },
          { label: t("short"), sign: "=", taka: base.short, workings: [t("apart")] },
        ]}
      />
    </Card>
  );
}

/** From what a member has lodged to its exposure limit and its base minimum deposit. */
export function Cover({ standing }: { standing: Standing }) {
  return (
    <div className="grid grid-cols-1 items-start gap-5 *:only:col-span-full lg:grid-cols-2">
      {standing.collateral.clears && <ExposureSteps standing={standing} />}
      <BaseSteps standing={standing} />
    </div>
  );
}
