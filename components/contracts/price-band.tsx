"use client";

import { useTranslations } from "next-intl";
import { timeOf } from "@/server/core/formats/time";
import type { ContractQuote } from "@/server/core/views/market";
import { formatPrice } from "../market/prices";

export function PriceBand({ quote: { band, bandWidensAt, tick } }: { quote: ContractQuote }) {
  const t = useTranslations("market");
  if (!band) return t("noBand");
  return (
    <>
      {t("range", { low: formatPrice(band.low, tick), high: formatPrice(band.high, tick) })}
      {bandWidensAt !== null && (
        <span className="block text-xs font-normal text-warn">{t("widensAt", { time: timeOf(bandWidensAt) })}</span>
      )}
    </>
  );
}
