"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { ContractQuote } from "@/server/core/views/market";
import { Badge } from "../ui/badge";
import { BLANK, formatNumber, toneOf } from "../ui/figures";
import { useMarketState } from "./live-market";
import { quoteFor } from "./market-store";

export function formatPrice(price: string | null | undefined, tick = "1"): string {
  return price === null || price === undefined
    ? BLANK
    : formatNumber(price, { decimals: new Exact(tick).decimalPlaces() });
}

/** A price with as many decimals as its contract's tick. */
export function Price({ symbol, price }: { symbol: string; price: string | null | undefined }) {
  const tick = useMarketState((state) => quoteFor(state, symbol)?.tick);
  return <span className="tabular-nums">{formatPrice(price, tick)}</span>;
}

/** The last price against the previous close. A percentage means nothing from a close of zero. */
export function Change({ quote, short }: { quote: ContractQuote; short?: boolean }) {
  if (quote.last === null) return <span className="text-muted">{BLANK}</span>;
  const change = new Exact(quote.last).minus(quote.previousClose);
  const base = new Exact(quote.previousClose).abs();
  const amount = formatNumber(change.toFixed(), { decimals: new Exact(quote.tick).decimalPlaces(), signed: true });
  const percent = base.isZero()
    ? null
    : `${formatNumber(change.times(100).dividedBy(base).toFixed(2), { decimals: 2, signed: true })}%`;
  return (
    <span className={clsx("whitespace-nowrap tabular-nums", toneOf(change.comparedTo(0)))}>
      {short || percent === null ? (percent ?? amount) : `${amount} (${percent})`}
    </span>
  );
}

export function SessionBadge({ quote }: { quote: ContractQuote }) {
  const t = useTranslations();
  const haltReason =
    useMarketState(
      ({ market, quotes }) => market?.haltReason ?? quotes.get(quote.option?.underlying ?? "")?.haltReason,
    ) ?? quote.haltReason;
  if (haltReason !== null) {
    return (
      <Badge tint="bad" title={haltReason}>
        {t("market.halted")}
      </Badge>
    );
  }
  const takesOrders = quote.session === "opening-auction" || quote.session === "closing-trade";
  return (
    <Badge tint={quote.session === "regular" ? "good" : takesOrders ? "info" : "neutral"}>
      {t(`sessions.${quote.session}`)}
    </Badge>
  );
}
