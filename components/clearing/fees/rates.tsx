"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ApiOutputs } from "../../api/client";
import { Lines } from "../../approvals/lines";
import { useDates } from "../../messages/dates";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { useRateLines } from "./rate-lines";

export type Rates = ApiOutputs["clearing"]["rates"];

/** The table in force and those to come, with earlier ones folded away. */
export function Tariffs({ rates, action }: { rates: Rates; action?: ReactNode }) {
  const t = useTranslations("rates");
  const { formatDate } = useDates();
  const { tariffLines } = useRateLines();
  const current = rates.tariffs.findLast(({ from }) => from <= rates.date);
  const caps = { futures: rates.futuresBrokerageCapPercent, options: rates.optionsBrokerageCapPercent };
  return (
    <Card title={t("title")} actions={action}>
      <div className="grid gap-3">
        {rates.tariffs.length === 0 && <Empty>{t("none")}</Empty>}
        {rates.tariffs.toReversed().map((tariff) => (
          <details key={tariff.from} open={tariff === current || tariff.from > rates.date}>
            <summary className="mb-2 font-medium">
              {t("from", { date: formatDate(tariff.from) })}{" "}
              {tariff === current && <Badge tint="good">{t("inForce")}</Badge>}
            </summary>
            <Lines lines={tariffLines(tariff)} />
          </details>
        ))}
        <p className="text-xs text-muted">{t("caps", caps)}</p>
      </div>
    </Card>
  );
}

export function Schemes({ rates, action }: { rates: Rates; action?: ReactNode }) {
  const t = useTranslations("rates.scheme");
  const { schemeLines } = useRateLines();
  return (
    <Card title={t("list")} actions={action}>
      <div className="grid gap-3">
        {rates.schemes.length === 0 && <Empty>{t("none")}</Empty>}
        {rates.schemes.map((scheme) => (
          <details key={scheme.commodity} open={scheme.until >= rates.date}>
            <summary className="mb-2 font-medium">{scheme.commodity}</summary>
            <Lines lines={schemeLines(scheme)} />
          </details>
        ))}
      </div>
    </Card>
  );
}
