"use client";

import { useTranslations } from "next-intl";
import type { ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { isAboveZero } from "../../risk/flags";
import { formatNumber, Money } from "../../ui/figures";
import { Fact, Facts } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { useGoodsWords } from "../goods/words";

export type Default = ApiOutputs["goods"]["defaults"]["rows"][number];

export function useCauseText(): (record: Default) => string {
  const t = useTranslations("defaults.causes");
  return ({ cause, side }) => t(cause, { side });
}

/** How a fine was reached, and where it went. */
export function DefaultWorkings({ record }: { record: Default }) {
  const t = useTranslations("defaults");
  const { formatDate } = useDates();
  const { measure } = useGoodsWords();
  const { conduct, prices, status, compensation } = record;
  const fine = conduct?.fine;
  const line = (label: string, taka: string | null | undefined) =>
    taka && isAboveZero(taka) ? (
      <Fact key={label} label={label}>
        <Money taka={taka} />
      </Fact>
    ) : null;
  return (
    <div className="grid gap-3">
      {status === "pricing" && <Notice>{t("pricing", { date: formatDate(record.pricedTo) })}</Notice>}
      {conduct?.warned && <Notice tint="warn">{t("warned")}</Notice>}
      <Facts>
        {line(t("valueOf", { quantity: measure(record), price: formatNumber(record.price) }), record.value)}
        {prices.length > 0 && (
          <Fact label={t("prices")}>
            {prices
              .map(({ date, price, from }) =>
                t("priceOn", { date: formatDate(date), price: formatNumber(price), from: from ?? "spot" }),
              )
              .join("\n")}
          </Fact>
        )}
        {status !== "charged" && [line(t("replacementSoFar"), record.replacement), line(t("margin"), conduct?.margin)]}
        {fine &&
          (["base", "replacement", "wilful", "repeated"] as const).map((part) => line(t(`parts.${part}`), fine[part]))}
        {line(t("shares.counterparty"), compensation)}
        {fine &&
          (["guarantee", "protection", "house"] as const).map((share) => line(t(`shares.${share}`), fine[share]))}
        {conduct?.reason && <Fact label={t("reason")}>{conduct.reason}</Fact>}
      </Facts>
    </div>
  );
}
