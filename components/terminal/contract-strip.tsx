"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DHAKA_OFFSET_MS, DAY_MS, formatDate, timeOf } from "@/server/core/formats/time";
import type { ContractQuote } from "@/server/core/views/market";
import { useExchangeNow, useQuote } from "../market/live-market";
import { Change, formatPrice, SessionBadge } from "../market/prices";
import { useUnit } from "../securities/quotes";
import { formatNumber } from "../ui/figures";

function Figure({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div>
      <dt className="text-[11px] text-muted">{label}</dt>
      <dd className="font-medium whitespace-nowrap tabular-nums">{children}</dd>
    </div>
  );
}

function SessionClock({ quote }: { quote: ContractQuote }) {
  const t = useTranslations();
  const now = useExchangeNow();
  const next = quote.nextSession;
  const leftMs = next && now !== null ? Math.max(next.at - now, 0) : DAY_MS;
  const { haltReason: reason, security } = quote;
  const halt =
    reason !== null && security?.resumesAt
      ? t("dealingWords.resumesAt", { reason, time: timeOf(security.resumesAt).slice(0, 5) })
      : reason;
  return (
    <div className="ml-auto text-right">
      <SessionBadge quote={quote} />
      <p className="mt-0.5 text-[11px] whitespace-nowrap text-muted tabular-nums">
        {halt ??
          (next &&
            leftMs < DAY_MS &&
            t("market.nextSession", {
              session: t(`sessions.${next.session}`),
              time: timeOf(next.at).slice(0, 5),
              countdown: timeOf(leftMs - DHAKA_OFFSET_MS),
            }))}
      </p>
    </div>
  );
}

function Description({ quote }: { quote: ContractQuote }) {
  const t = useTranslations();
  const { security, option, commodityName: name } = quote;
  if (!security) {
    return t("market.expires", { name: option ? t("market.optionOn", option) : name, date: formatDate(quote.expiry) });
  }
  if (security.debt?.maturityDate)
    return t("dealingWords.bond", { name, date: formatDate(security.debt.maturityDate) });
  if (security.debt) return t("dealingWords.perpetual", { name });
  return [name, security.sector, security.currency].filter(Boolean).join(" · ");
}

function SecurityFigures({ marketLot, shortSelling }: NonNullable<ContractQuote["security"]>) {
  const t = useTranslations("dealingWords");
  return (
    <>
      <Figure label={t("marketLot")}>{formatNumber(marketLot)}</Figure>
      {shortSelling !== "barred" && <Figure label={t("shortSelling")}>{t(`shortStates.${shortSelling}`)}</Figure>}
    </>
  );
}

/** The chosen contract's day at a glance, with its session clock. */
export function ContractStrip({ symbol }: { symbol: string }) {
  const t = useTranslations("market");
  const words = useTranslations("dealingWords");
  const methods = useTranslations("closingMethods");
  const [quote, unit] = [useQuote(symbol), useUnit(symbol)];
  if (!quote) return null;
  const price = (value: string | null) => formatPrice(value, quote.tick);
  const { band, bandWidensAt, indicative } = quote;
  return (
    <section
      aria-label={t("contract")}
      className="flex min-h-13 flex-wrap items-center gap-x-6 gap-y-1 bg-surface px-3 py-1.5"
    >
      <div>
        <h1 className="text-base leading-tight font-semibold">{symbol}</h1>
        <p className="text-[11px] text-muted">
          <Description quote={quote} />
        </p>
      </div>
      {indicative ? (
        <div className="text-info">
          <p className="text-lg leading-tight font-semibold tabular-nums">{`${t("indicative")} ${price(indicative.price)}`}</p>
          <p className="text-[11px]">
            {words("indicative", {
              count: unit.count(indicative.lots),
              imbalance: formatNumber(indicative.imbalanceLots, { signed: true }),
            })}
          </p>
        </div>
      ) : (
        <p className="flex min-w-52 items-baseline gap-2">
          <span className="text-xl font-semibold tabular-nums">{price(quote.last)}</span>
          {quote.last !== null && <Change quote={quote} />}
        </p>
      )}
      <dl className="flex flex-wrap gap-x-5">
        <Figure label={t("open")}>{price(quote.open)}</Figure>
        <Figure label={t("high")}>{price(quote.high)}</Figure>
        <Figure label={t("low")}>{price(quote.low)}</Figure>
        {quote.close !== null && (
          <Figure label={t("close")}>
            <span title={quote.closingMethod ? methods(quote.closingMethod) : undefined}>{price(quote.close)}</span>
          </Figure>
        )}
        <Figure label={t(quote.option ? "basePrice" : "previousClose")}>{price(quote.previousClose)}</Figure>
        <Figure label={t("volume")}>{formatNumber(quote.volumeLots)}</Figure>
        {quote.security ? (
          <SecurityFigures {...quote.security} />
        ) : (
          <Figure label={t("openInterest")}>{formatNumber(quote.openInterestLots)}</Figure>
        )}
        <Figure label={bandWidensAt === null ? t("band") : t("widensAt", { time: timeOf(bandWidensAt) })}>
          {band ? t("range", { low: price(band.low), high: price(band.high) }) : t("noBand")}
        </Figure>
      </dl>
      <SessionClock quote={quote} />
    </section>
  );
}
