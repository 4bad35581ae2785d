"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import { createContext, use, useEffect, useMemo, useState, useSyncExternalStore, type ReactNode } from "react";
import { toast } from "sonner";
import { DAY_MS, instantOf } from "@/server/core/formats/time";
import type { ContractQuote } from "@/server/core/views/market";
import { useApi } from "../api/client";
import { useRefresh } from "../api/use-refresh";
import { useAnnouncementText } from "./announcement-text";
import { MarketStore, NO_MARKET, type MarketState } from "./market-store";

/** The feed speaks every five seconds at least, so this much silence means that the figures are stale. */
const SILENCE_MS = 12_000;

const StoreContext = createContext(new MarketStore());

/** Keeps the whole tab's view of the market live, and its queries fresh when the market as a whole changes. */
export function LiveMarket({ children }: { children: ReactNode }) {
  const api = useApi();
  const refresh = useRefresh();
  const announcementText = useAnnouncementText();
  const [store] = useState(() => new MarketStore());
  useSubscription(
    api.market.live.subscriptionOptions(undefined, {
      onData: (update) => store.apply(update),
      onConnectionStateChange: ({ state, error }) => {
        if (state !== "pending" && (error || store.state.connection === "live")) store.noteLost();
      },
    }),
  );
  useSubscription(
    api.market.news.subscriptionOptions(undefined, {
      onData: ({ announcements }) => {
        refresh();
        for (const { title, detail } of announcements.slice(-3).map(announcementText))
          toast.info(title, { description: detail });
      },
    }),
  );
  useEffect(() => {
    const timer = setInterval(() => {
      if (performance.now() - store.state.receivedAt > SILENCE_MS) store.noteLost();
    }, 1000);
    return () => clearInterval(timer);
  }, [store]);
  return <StoreContext value={store}>{children}</StoreContext>;
}

/** Redraws only when what `select` picks has changed, so it must not build a new object. */
export function useMarketState<Value>(select: (state: MarketState) => Value): Value {
  const store = use(StoreContext);
  return useSyncExternalStore(
    store.subscribe,
    () => select(store.state),
    () => select(NO_MARKET),
  );
}

export function useMarket() {
  return useMarketState((state) => state.market);
}

export function useQuote(symbol: string) {
  return useMarketState((state) => state.quotes.get(symbol));
}

/** In listing order. Its reader is drawn again when the listing changes, and not with every price. */
export function useSymbols(wanted?: (quote: ContractQuote) => boolean): string[] {
  const listing = useMarketState(({ quotes }) => {
    let symbols = "";
    for (const quote of quotes.values()) if (wanted?.(quote) ?? true) symbols += `${quote.symbol} `;
    return symbols;
  });
  return useMemo(() => listing.split(" ").slice(0, -1), [listing]);
}

/** For reading the market while drawing, without being drawn again at each change of it. */
export function useMarketStore(): MarketStore {
  return use(StoreContext);
}

export function useBusinessDate() {
  return useMarketState((state) => state.market?.date);
}

/** The exchange's clock, to the second, run on between updates. */
export function useExchangeNow(): number | null {
  const store = use(StoreContext);
  const [now, setNow] = useState<number | null>(null);
  useEffect(() => {
    const tick = () => {
      const { market, receivedAt } = store.state;
      if (!market) return;
      const limit = market.mode === "mock" ? instantOf(market.date) + DAY_MS - 1 : Infinity;
      setNow(Math.floor(Math.min(market.now + performance.now() - receivedAt, limit) / 1000) * 1000);
    };
    const timer = setInterval(tick, 200);
    return () => clearInterval(timer);
  }, [store]);
  return now;
}
