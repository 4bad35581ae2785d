"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { SESSIONS } from "@/server/core/calendar/calendar.schema";
import { Exact } from "@/server/core/formats/decimals";
import { formatDate, timeOf } from "@/server/core/formats/time";
import type { Market } from "@/server/core/views/market";
import { useApi } from "../../api/client";
import { APPROVALS_REFRESH_MS } from "../../approvals/approval-queue";
import { useBusinessDate } from "../../market/live-market";
import { useCan } from "../../shell/session";
import { Lots, Money } from "../../ui/figures";
import { Card, Fact, Facts, PageHeader, Stat, Stats } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { shortTime } from "../hours";
import { MarketLoaded } from "../market-loaded";
import { Attention } from "./attention";
import { GoingLive } from "./going-live";
import { MockControls } from "./mock-controls";
import { everyQuote, movesSecuritiesAlone, nextMove } from "./day-state";
import { useDayText } from "./day-text";
import { TrendChart, type TradingDay } from "./trend-chart";

function totalsOf({ date, contracts }: Market): TradingDay & { openInterestLots: number } {
  return {
    date,
    volumeLots: contracts.reduce((sum, quote) => sum + quote.volumeLots, 0),
    turnover: Exact.sum(0, ...contracts.map((quote) => quote.turnover)).toFixed(2),
    openInterestLots: contracts.reduce((sum, quote) => sum + quote.openInterestLots, 0),
  };
}

function Headlines({ market }: { market: Market }) {
  const t = useTranslations();
  const { inBrief } = useDayText();
  const { volumeLots, turnover, openInterestLots } = totalsOf(market);
  const trading = market.contracts.filter(
    (quote) => quote.session === "regular" && (market.haltReason ?? quote.haltReason) === null,
  );
  return (
    <Stats>
      <Stat label={t("exchangeToday.trading")} note={t("exchangeToday.tradingNote")}>
        {t("exchangeToday.ofContracts", { count: trading.length, total: market.contracts.length })}
      </Stat>
      <Stat label={t("market.volume")} note={t("exchangeToday.lotsNote")}>
        <Lots lots={volumeLots} />
      </Stat>
      <Stat label={t("market.turnover")} note={t("exchangeToday.turnoverNote")}>
        <span className="sm:hidden">{inBrief(turnover)}</span>
        <span className="max-sm:hidden">
          <Money taka={turnover} />
        </span>
      </Stat>
      <Stat label={t("market.openInterest")} note={t("exchangeToday.lotsNote")}>
        <Lots lots={openInterestLots} />
      </Stat>
    </Stats>
  );
}

function SessionSummary({ market }: { market: Market }) {
  const t = useTranslations();
  const { countOf } = useDayText();
  const [next, securities] = [nextMove(market), String(movesSecuritiesAlone(market))];
  const link = (
    <Link href="/exchange/sessions" className="link">
      {t("exchangeToday.manage")}
    </Link>
  );
  return (
    <Card title={t("pages.sessions")} actions={link}>
      {everyQuote(market).length === 0 && <Empty>{t("market.noContracts")}</Empty>}
      <Facts>
        {SESSIONS.map((session) => {
          const quotes = everyQuote(market).filter((quote) => quote.session === session);
          return (
            quotes.length > 0 && (
              <Fact key={session} label={t(`sessions.${session}`)}>
                {countOf(quotes)}
              </Fact>
            )
          );
        })}
      </Facts>
      <p className="mt-3 text-xs text-muted">
        {next
          ? t("exchangeToday.next", {
              session: t(`sessions.${next.session}`),
              securities,
              time: shortTime(timeOf(next.at)),
            })
          : t("exchangeToday.nothingNext")}
      </p>
    </Card>
  );
}

/** The operator's home: what needs doing now. */
export function ExchangeToday() {
  const t = useTranslations();
  const date = useBusinessDate();
  const mayOperate = useCan("market.operate");
  const query = useQuery(useApi().operations.today.queryOptions(undefined, { refetchInterval: APPROVALS_REFRESH_MS }));
  return (
    <>
      <PageHeader title={t("pages.today")} intro={date && t("exchangeToday.intro", { date: formatDate(date) })} />
      <GoingLive />
      <Loaded query={query}>
        {(today) => (
          <MarketLoaded>
            {(market) => (
              <>
                <Headlines market={market} />
                <div className="grid items-start gap-5 lg:grid-cols-3">
                  <div className="grid min-w-0 gap-5 lg:col-span-2">
                    <Attention market={market} today={today} />
                    <TrendChart closedDays={today.closedDays} today={totalsOf(market)} />
                  </div>
                  <div className="grid min-w-0 gap-5">
                    <SessionSummary market={market} />
                    {mayOperate && today.simulatedTraders !== null && (
                      <MockControls market={market} tradersOn={today.simulatedTraders} />
                    )}
                  </div>
                </div>
              </>
            )}
          </MarketLoaded>
        )}
      </Loaded>
    </>
  );
}
