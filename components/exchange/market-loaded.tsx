"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Market } from "@/server/core/views/market";
import { useMarket, useMarketState } from "../market/live-market";
import { Loading, Notice } from "../ui/states";

/** Shows the live market's loading and error states. */
export function MarketLoaded({ children }: { children: (market: Market) => ReactNode }) {
  const t = useTranslations("errors");
  const market = useMarket();
  const lost = useMarketState((state) => state.connection === "lost");
  if (market) return children(market);
  return lost ? <Notice tint="bad">{t("unreadable")}</Notice> : <Loading />;
}
